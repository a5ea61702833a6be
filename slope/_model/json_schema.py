"""The JSON Schema of a project file, for editors."""

from typing import Any

from slope._model.ground_and_drawing import PointFile
from slope._model.keys import LISTS_OF_POINTS
from slope._model.project import Project


def file_schema() -> dict[str, Any]:
    """The models' schema, where a list of points may also be the name of a table."""
    schema = Project.model_json_schema()
    file_name = {"type": "string", "title": "A CSV or xlsx file, or drawing.dxf#LAYER"}
    for name, table in schema["$defs"].items():
        for key, rule in table["properties"].items():
            if key in (*LISTS_OF_POINTS, "pressures") and name != "Stratum":
                notes = {note: rule.pop(note) for note in ("description", "default") if note in rule}
                table["properties"][key] = {"anyOf": [rule, file_name, {"$ref": "#/$defs/PointFile"}], **notes}
    schema["$defs"]["PointFile"] = PointFile.model_json_schema()
    table_name = {"type": "string", "title": "A CSV or xlsx file"}
    stations = schema["properties"]["stations"]
    notes = {note: stations.pop(note) for note in ("description", "default") if note in stations}
    schema["properties"]["stations"] = {"anyOf": [stations, table_name], **notes}
    heading = {"title": "slope-mse project", "description": "A wall or a slope, and the analyses to run on it."}
    return {"$schema": "https://json-schema.org/draft/2020-12/schema"} | schema | heading
