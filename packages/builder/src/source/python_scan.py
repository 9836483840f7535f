"""Checks a Python solver's syntax, and follows its import statements without running them.

A run shows only the imports that it reaches, and the judge's preparing run has no input. Python's own parser shows
those inside functions too. Arguments: FILE [FOLDER ...], where the folders replace sys.path. Prints JSON.
"""

import ast
import json
import os
import platform
import py_compile
import sys

CAN_FOLLOW_IMPORTS = sys.version_info >= (3, 6)
if CAN_FOLLOW_IMPORTS:
    from importlib.machinery import PathFinder

WORK = os.path.dirname(os.path.abspath(__file__))
STANDARD_FOLDERS = (os.path.dirname(os.__file__) + os.sep, os.path.join(getattr(sys, "base_prefix", ""), "DLLs"))
IMPORTERS = {"import_module", "__import__", "run_module"}
RUNNERS = {"run_path", "spec_from_file_location", "CDLL", "LoadLibrary", "system", "run", "call", "check_call"}
RUNNERS |= {"check_output", "Popen", "popen", "execv", "execvp", "execl", "execlp"}


def is_installed(path):
    return bool({"site-packages", "dist-packages"} & set(path.split(os.sep))) or path.startswith(STANDARD_FOLDERS)


def read_text(node):
    """Returns the value of a string literal, or None."""
    value = getattr(node, "value" if sys.version_info >= (3, 8) else "s", None)
    return value if isinstance(value, str) else None


class Scan:
    def __init__(self, search_path):
        self.search_path = search_path
        self.files = []
        self.libraries = set()
        self.missing = set()
        self.named = set()
        self.sure_imports = []

    def add_file(self, path):
        if path in self.files:
            return
        self.files.append(path)
        try:
            with open(path, "rb") as file:
                tree = ast.parse(file.read(), path)
        except (OSError, SyntaxError, ValueError):
            # An extension module has no source, and a broken one fails the case that imports it.
            return
        for statement in tree.body:
            if isinstance(statement, (ast.Import, ast.ImportFrom)):
                self.sure_imports.append("%d:%s" % (statement.lineno, path))
        optional = {node for block in ast.walk(tree) if isinstance(block, ast.Try) for node in ast.walk(block)}
        for node in ast.walk(tree):
            for name, folders in self.list_imports(node, path):
                self.add_module(name, folders, node in optional)

    def list_imports(self, node, path):
        if isinstance(node, ast.Import):
            return [(alias.name, self.search_path) for alias in node.names]
        if isinstance(node, ast.ImportFrom):
            package = os.path.normpath(os.path.join(path, *[".."] * node.level))
            folders = [package] if node.level else self.search_path
            prefix = node.module + "." if node.module else ""
            return [(prefix + alias.name, folders) for alias in node.names]
        if not isinstance(node, ast.Call):
            return []
        function = getattr(node.func, "attr", None) or getattr(node.func, "id", None)
        if function in RUNNERS:
            self.named.update(word for part in ast.walk(node) for word in (read_text(part) or "").split())
        name = function in IMPORTERS and node.args and read_text(node.args[0])
        return [(name, self.search_path)] if name else []

    def add_module(self, name, folders, is_optional):
        for depth, part in enumerate(name.split(".")):
            if depth == 0 and part in sys.builtin_module_names:
                return
            spec = part and PathFinder.find_spec(part, folders)
            if not spec:
                if depth == 0 and not is_optional:
                    self.missing.add(part)
                return
            if spec.has_location and is_installed(spec.origin):
                self.libraries.add(part)
                return
            if spec.has_location:
                self.add_file(spec.origin)
            folders = list(spec.submodule_search_locations or [])


def main():
    path = sys.argv[1]
    sys.tracebacklimit = 0
    with open(path, "rb") as file:
        compile(file.read(), os.environ["STACKBENCH_SHOWN_AS"], "exec", dont_inherit=True)
    scan = Scan(sys.argv[2:] or [os.path.dirname(path)] + [folder for folder in sys.path if folder != WORK])
    if CAN_FOLLOW_IMPORTS:
        py_compile.compile(os.path.join(WORK, "python_start.py"), os.path.join(WORK, "python_start.pyc"), "stackbench")
        scan.add_file(path)
    findings = {
        "interpreter": sys.executable,
        "version": "%s %s" % (platform.python_implementation(), platform.python_version()),
        "canFollowImports": CAN_FOLLOW_IMPORTS,
        "files": scan.files,
        "libraries": sorted(scan.libraries),
        "missing": sorted(scan.missing),
        "named": sorted(scan.named),
        "sureImports": scan.sure_imports,
    }
    print("\n" + json.dumps(findings))


main()
