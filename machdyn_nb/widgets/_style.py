"""The look of panels and answer boxes. Colours come from JupyterLab's theme, light or dark."""

from typing import Any

import ipywidgets

CSS = """<style>
.md-card{max-width:904px;border:1px solid var(--jp-border-color2,#ddd);border-radius:6px;
  box-sizing:border-box;overflow:hidden}
.md-card .widget-html,.md-card .widget-htmlmath{height:auto;margin:0}
.md-card .widget-html-content,.md-card .widget-htmlmath-content{line-height:1.45;min-width:0}
.md-bar{align-items:center;min-height:28px;padding:1px 4px 1px 10px;background:var(--jp-layout-color2,#eee)}
.md-bar>.widget-html{flex:1 1 auto;font-weight:600}
.md-card .widget-button,.md-card .widget-toggle-button{width:auto;min-width:76px;flex:none;
  height:24px;line-height:22px;border:1px solid var(--jp-border-color1,#bbb);border-radius:4px}
.md-controls{display:grid;grid-template-columns:repeat(auto-fill,minmax(280px,1fr));
  column-gap:8px;padding:3px 6px}
.md-controls>.jupyter-widgets{width:auto;margin:1px 0}
.md-controls>.widget-inline-hbox>.widget-label{width:114px;height:auto;flex:none;margin-right:4px;
  white-space:normal;line-height:13px;font-size:12px;align-self:center;overflow:visible}
.md-controls .widget-readout{min-width:38px;max-width:46px;margin-left:0}
.md-controls .slider-container{margin:0 9px}
.md-controls .noUi-target .noUi-handle{background:#3f9fd8;border-color:#0072b2}
.md-controls select{min-width:0;width:100%}
.md-controls .widget-checkbox{padding-left:14px}
.md-picture{margin:0;max-width:100%;height:auto;background:#fff;align-self:center}
.md-idle{opacity:.25}
.md-readout{display:grid;grid-template-columns:repeat(auto-fill,minmax(270px,1fr));
  gap:0 22px;padding:5px 10px}
.md-readout div{display:flex;justify-content:space-between;gap:8px;
  border-bottom:1px solid var(--jp-border-color3,#eee)}
.md-readout b{font-variant-numeric:tabular-nums;text-align:right}
.md-readout .md-wide{grid-column:1/-1;justify-content:flex-start}
.md-readout .md-wide b{text-align:left}
.md-text{padding:6px 10px;font-size:14px}
.md-text p{margin:0 0 4px}
.md-entry{padding:0 8px 6px;gap:0 6px;align-items:center;flex-wrap:wrap}
.md-entry .widget-label{width:auto}
.md-options{width:auto;margin:0 10px 6px}
.md-options .widget-radio-box label{height:auto;line-height:1.4;margin:2px 0;font-size:14px}
.md-options .widget-radio-box input{float:left;margin:3px 8px 0 0;height:auto}
.md-message{margin:6px 10px;padding:5px 10px;font-size:14px;
  border-left:4px solid #c98600;background:rgba(201,134,0,.14)}
.md-card .md-hidden{display:none}
.md-card .md-typing{width:auto;margin:2px 10px 4px}
.md-typing textarea{font-size:13px}
.md-rows textarea{font-family:var(--jp-code-font-family,monospace);white-space:pre}
.md-card .widget-upload{width:auto;height:24px;line-height:22px;border-radius:4px;
  border:1px solid var(--jp-border-color1,#bbb)}
.md-form{display:grid;grid-template-columns:repeat(auto-fill,minmax(280px,1fr));padding:6px 8px}
.md-form>.widget-text{width:auto}
.md-form>.widget-text>.widget-label{width:128px;height:auto;white-space:normal;line-height:13px;
  font-size:12px;align-self:center;overflow:visible}
.md-tables{overflow-x:auto}
.md-scroll{max-height:260px;overflow:auto}
.md-table{border-collapse:collapse;margin:2px 0 6px;font-variant-numeric:tabular-nums}
.md-table th,.md-table td{padding:2px 10px;text-align:right;
  border-bottom:1px solid var(--jp-border-color2,#ddd)}
.md-instruments{display:flex;flex-wrap:wrap;gap:6px 10px;padding:2px 10px 6px}
.md-instruments div{background:#1d2a24;color:#d7e6dd;border-radius:4px;padding:2px 10px}
.md-instruments b{display:block;font:600 18px var(--jp-code-font-family,monospace);color:#8dffc0}
.md-card a{color:var(--jp-content-link-color,#0072b2);text-decoration:underline}
.md-right{border-color:#008a65;background:rgba(0,138,101,.14)}
.md-help{border-color:#0072b2;background:rgba(0,114,178,.12)}
</style>"""

_shared: dict[type, Any] = {}


def make(kind: Any, css_class: str = "", **traits: Any) -> Any:
    """Create a widget. All share one layout, since each layout is one more message to send."""
    if ipywidgets.Layout not in _shared or _shared[ipywidgets.Layout].comm is None:
        _shared.clear()
        _shared[ipywidgets.Layout] = ipywidgets.Layout()
    if hasattr(kind, "style") and "style" not in traits:
        style = kind.style.klass
        if style not in _shared:
            _shared[style] = style()
        traits["style"] = _shared[style]
    return kind(layout=_shared[ipywidgets.Layout], _dom_classes=css_class.split(), **traits)


def heading(title_html: str, *buttons: Any) -> Any:
    """Return the title bar of a card. It carries the style sheet, so each card stands alone."""
    title = make(ipywidgets.HTML, value=CSS + title_html)
    return make(ipywidgets.HBox, "md-bar", children=[title, *buttons])


def close_all(widget: Any) -> None:
    """Close a widget and those inside it."""
    for child in getattr(widget, "children", ()):
        close_all(child)
    widget.close()
