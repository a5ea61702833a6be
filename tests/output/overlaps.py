"""What a picture hides or cuts off, measured on the picture as it is drawn."""

from itertools import combinations

from matplotlib.backends.backend_agg import FigureCanvasAgg

from slope._output.plots.figure import styled


@styled()
def faults(figure):
    """A sentence for each label that is clipped, or that hides another label or another surface."""
    FigureCanvasAgg(figure).draw()
    found = []
    for text in [*figure.texts, *(text for legend in figure.legends for text in legend.texts)]:
        if not inside(text.get_window_extent(), figure.bbox):
            found.append(f"{text.get_text()!r} runs off the picture")
    if any(
        one.get_window_extent().overlaps(other.get_window_extent()) for one, other in combinations(figure.legends, 2)
    ):
        found.append("the legends overlap")
    for axes in figure.axes:
        boxes = {text: (text.get_bbox_patch() or text).get_window_extent() for text in axes.texts}
        surfaces = [line for line in axes.lines if line.get_gid()]
        for text, box in boxes.items():
            if not inside(box, axes.bbox):
                found.append(f"{text.get_text()!r} is clipped")
            for line in surfaces:
                path = line.get_transform().transform_path(line.get_path())
                is_own = text.get_gid() == f"label-of-{line.get_gid()}"
                if not is_own and path.intersects_bbox(box, filled=False):
                    found.append(f"{text.get_text()!r} hides {line.get_gid()}")
        pairs = combinations(boxes, 2)
        found += [f"{a.get_text()!r} hides {b.get_text()!r}" for a, b in pairs if boxes[a].overlaps(boxes[b])]
    return found


def inside(box, frame):
    return frame.padded(1).contains(box.x0, box.y0) and frame.padded(1).contains(box.x1, box.y1)
