"""What import-linter cannot see: no folder reaches into the private members of another."""

import ast
from pathlib import Path

SOURCE = Path(__file__).parents[1] / "src" / "boolsteer"
NOT_OURS = {"_replace", "_asdict", "_fields", "_getframe", "_exit", "_worksheet_path"}


def test_private_members_stay_in_their_folder():
    checked = 0
    for folder in filter(Path.is_dir, SOURCE.iterdir()):
        nodes = [
            node for file in folder.rglob("*.py") for node in ast.walk(ast.parse(file.read_text("utf-8")))
        ]
        attributes = [node for node in nodes if isinstance(node, ast.Attribute)]
        defined = {node.name for node in nodes if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef)}
        defined |= {
            node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)
        }
        defined |= {node.attr for node in attributes if isinstance(node.ctx, ast.Store)}
        used = {node.attr for node in attributes if node.attr[0] == "_" and node.attr[-1] != "_"}
        imported = [alias.name for node in nodes if isinstance(node, ast.ImportFrom) for alias in node.names]
        assert used - defined - NOT_OURS == set(), folder.name
        assert [name for name in imported if name[0] == "_" and name[-1] != "_"] == [], folder.name
        checked += len(used)
    assert checked > 100
