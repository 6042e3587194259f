"""Velocity and acceleration polygons. A small letter is the image of the point with that capital."""

from collections.abc import Mapping

from matplotlib.axes import Axes

from machdyn_nb.checks import Array
from machdyn_nb.drawing import Pen, drawing, parts
from machdyn_nb.drawing.palette import GREY, INK, RED, tint
from machdyn_nb.plots.linkages._free_bodies import pose_of
from machdyn_nb.plots.linkages._mechanism import color_of
from machdyn_nb.solvers import linkages
from machdyn_nb.solvers._plane import as_complex


def _name_images(pen: Pen, images: Mapping[str, complex]) -> None:
    size = max(map(abs, images.values()))
    shared: dict[complex, list[str]] = {}
    for name, image in images.items():
        same = next((other for other in shared if abs(other - image) <= 1e-6 * size), image)
        shared.setdefault(same, []).append(name.lower())
    middle = sum(shared) / len(shared)
    pen.dot(list(shared), INK, 2.5)
    for image, names in shared.items():
        pen.label(image, ", ".join(names), side=image - middle, bold=True)


def _polygon(pen: Pen, motion: linkages.Motion, vectors: Mapping[str, Array], second: bool) -> None:
    """Draw the first or the ``second`` derivatives of the points, link by link."""
    linkage, pose = motion.linkage, pose_of(motion)
    layout = linkage._layout
    images = {name: as_complex(vector) for name, vector in vectors.items()}

    def relative(link: str, end: complex) -> complex:
        """Draw the motion of a link's point relative to the link's start, and return its image."""
        start, color = layout.start(link), color_of(linkage, link)
        arm, tail = end - pose.points[start], images[start]
        omega, alpha = motion.angular_velocity[link], motion.angular_acceleration[link]
        if not second:
            pen.arrow(tail, tail + 1j * omega * arm, color)
            return tail + 1j * omega * arm
        corner = tail - omega**2 * arm
        pen.arrow(tail, corner, color)
        pen.arrow(corner, corner + 1j * alpha * arm, color, 1.6, dash="dashed")
        return corner + 1j * alpha * arm

    for link, length in linkage.lengths.items():
        names = list(layout.points[link])
        if len(names) > 2:
            pen.polygon([images[name] for name in names], tint(color_of(linkage, link), 0.14), None)
        elif second and length:
            pen.line([images[name] for name in names], tint(GREY, 0.45), 1)
    for link, length in linkage.lengths.items():
        if length:
            relative(link, pose.points[list(layout.points[link])[1]])
    for joint in layout.joints:
        if joint.slides:
            under = 0j
            if joint.first != "frame":
                under = images[joint.point + "′"] = relative(joint.first, pose.points[joint.point])
            if second and joint.first != "frame":
                axis, pivot = pose.axes[joint.first], layout.start(joint.first)
                sliding = (
                    as_complex(motion.velocity[joint.point] - motion.velocity[pivot]) / axis
                ).real
                coriolis = 2j * motion.angular_velocity[joint.first] * sliding * axis
                pen.arrow(under, under + coriolis, RED, label="Coriolis")
                under += coriolis
            pen.arrow(under, images[joint.point], color_of(linkage, joint.second))
    _name_images(pen, images)


def velocity_polygon(motion: linkages.Motion, *, ax: Axes) -> None:
    """Draw each link's relative velocity in that link's colour, to scale."""
    with drawing(ax, "Velocity polygon", margin=30) as pen:
        _polygon(pen, motion, motion.velocity, second=False)
        parts.scale_bar(pen, "m/s")


def acceleration_polygon(motion: linkages.Motion, *, ax: Axes) -> None:
    """Draw each link's radial part solid and its tangential part dashed, to scale."""
    with drawing(ax, "Acceleration polygon", margin=30) as pen:
        _polygon(pen, motion, motion.acceleration, second=True)
        parts.scale_bar(pen, "m/s²")
