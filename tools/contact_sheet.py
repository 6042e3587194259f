"""Saves each panel of a notebook at its default and its extremes, for looking through.

usage: python -m tools.contact_sheet NAME_PREFIX FOLDER
"""

import io
import sys
from pathlib import Path

from PIL import Image, ImageDraw

from tools.notebooks import chosen, extreme_settings, run_notebook

Tile = tuple[str, bytes | None]


def save_sheet(tiles: list[Tile], path: Path, columns: int, width: int) -> None:
    images = [Image.open(io.BytesIO(data)) if data else None for _, data in tiles]
    pitch = 16 + max((image.height * width // image.width for image in images if image), default=0)
    sheet = Image.new("RGB", (columns * (width + 4), pitch * -(-len(tiles) // columns)), "#cccccc")
    for index, ((caption, _), image) in enumerate(zip(tiles, images, strict=True)):
        x, y = index % columns * (width + 4), index // columns * pitch
        ImageDraw.Draw(sheet).text((x + 2, y + 2), caption, "black")
        if image:
            sheet.paste(image.resize((width, image.height * width // image.width)), (x, y + 16))
    sheet.save(path)
    print(path)


def main(prefix: str, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for path in chosen([prefix]):
        panels, pictures = run_notebook(path)
        defaults = [(p.caption, p.image) for p in pictures] + [(p.title, p.image) for p in panels]
        for start in range(0, len(defaults), 6):
            save_sheet(
                defaults[start : start + 6],
                folder / f"{path.stem}-defaults{start // 6}.png",
                2,
                900,
            )
        for number, panel in enumerate(panels):
            default, *extremes = extreme_settings(panel)
            tiles: list[Tile] = []
            for settings in extremes:
                panel.set(**settings)
                changed = {
                    name: value for name, value in settings.items() if value != default[name]
                }
                caption = " ".join([str(changed)[:60], panel.reason, *panel.problems])
                tiles.append((caption, None if panel.reason else panel.image))
            save_sheet(tiles, folder / f"{path.stem}-{number:02}.png", 3, 640)


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
