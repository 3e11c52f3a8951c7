"""Reports SQL that reads a table which nothing creates, in .sql files and in Markdown."""

import re

from protocol import serve

MANIFEST = {
    "name": "example/sql",
    "version": "1.0.0",
    "settings": {
        "external": {
            "type": "array",
            "items": {"type": "string"},
            "default": [],
            "description": "Tables that are created elsewhere.",
        },
    },
    "analysers": {
        "fences": {"types": ["md"]},
        "tables": {
            "types": ["sql"],
            "features": {"creates": {"type": "string"}, "reads": {"type": "string"}},
        },
    },
    "queries": {
        "is-external": {"input": {"type": "string"}, "output": {"type": "boolean"}},
    },
    "rules": {
        "unknown-table": {
            "title": "Unknown table",
            "summary": "A statement reads a table that no SQL in the project creates.",
            "help": 'Correct its name, or add it to the setting "external".',
        },
    },
}

FENCE = re.compile(r"^```sql[ \t]*\r?\n(.*?)^```", re.M | re.S)
PATTERNS = {
    "creates": re.compile(r"\bcreate\s+(?:table|view)\s+(?:if\s+not\s+exists\s+)?(\w+)", re.I),
    "reads": re.compile(r"\b(?:from|join)\s+(\w+)", re.I),
}


def line_at(text, offset):
    return text.count("\n", 0, offset) + 1


def fences(file, context):
    """Hands back each block of SQL as a child, which `tables` then gets. None opts out."""
    text = file["text"]
    children = [
        {"type": "sql", "text": match[1], "line": line_at(text, match.start(1))}
        for match in FENCE.finditer(text)
    ]
    return {"children": children} if children else None


def tables(file, context):
    text = re.sub(r"--.*", "", file["text"])
    features = [
        {"name": name, "value": match[1].lower(), "line": line_at(text, match.start(1))}
        for name, pattern in PATTERNS.items()
        for match in pattern.finditer(text)
    ]
    return {"features": features}


def is_external(table, context):
    return table in context.settings["external"]


def unknown_table(project, context):
    def features(name):
        return [
            (file["path"], feature)
            for file in project["files"]
            for feature in file["features"]
            if feature["name"] == f"example/sql/{name}"
        ]

    created = {feature["value"] for _, feature in features("creates")}
    unknown = [(path, read) for path, read in features("reads") if read["value"] not in created]
    context.log("debug", f"{len(created)} tables are created")
    excuses = context.query_all("example/sql/is-external", [read["value"] for _, read in unknown])
    return [
        {
            "path": path,
            "line": read["line"],
            "symbol": read["value"],
            "message": f'Nothing creates the table "{read["value"]}".',
        }
        for (path, read), is_excused in zip(unknown, excuses)
        if not is_excused
    ]


serve(
    MANIFEST,
    {
        "analysers": {"fences": fences, "tables": tables},
        "queries": {"is-external": is_external},
        "rules": {"unknown-table": unknown_table},
    },
)
