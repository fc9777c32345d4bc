"""Runs one program many times in one interpreter, each time as if it were `python main.py < input`."""

import ast
import atexit
import builtins
import contextlib
import contextvars
import gc
import itertools
import json
import linecache
import os
import signal
import sys
import types
from typing import Any

import substitutes
from interpreter_state import InterpreterState
from recursion import avoid_native_recursion

FILE_NAME = "main.py"
INPUT_PATH = "/tmp/input"
SHOWN_FRAMES = 20

Outcome = dict[str, Any]


class Harness:
    def __init__(self) -> None:
        substitutes.install()
        os.remove("/dev/stdin")
        os.symlink(INPUT_PATH, "/dev/stdin")
        # A program may close its streams, so copies are kept.
        self.outputs = {1: os.dup(1), 2: os.dup(2)}
        self.is_running = False
        sys.argv = [FILE_NAME]
        sys.unraisablehook = _report_unraisable

    def prepare(self, source: str) -> str:
        """Compiles the program, and imports its modules so that no run is timed with that."""
        source = source.removeprefix("\ufeff")
        try:
            tree = ast.parse(source, FILE_NAME)
            avoid_native_recursion(tree)
            self.code = compile(tree, FILE_NAME, "exec")
        except SyntaxError as error:
            advice = " This is Python 3, and Python 2 is not available." if "call to 'print'" in error.msg else ""
            return _refusal(f"{type(error).__name__}: {error.msg}{advice}", error.lineno, error.offset)
        linecache.cache[FILE_NAME] = (len(source), None, source.splitlines(True), FILE_NAME)
        modules = [builtins, sys]
        for node in ast.walk(tree):
            for name in _imported_names(node):
                try:
                    modules += [__import__(name), sys.modules[name]]
                except ImportError:
                    if node in tree.body:
                        message = f"there is no module {name} here: only Python's standard library is"
                        return _refusal(message, node.lineno, node.col_offset + 1)
        self.state = InterpreterState(modules)
        # Collections then pass over the interpreter's own objects.
        gc.freeze()
        return "{}"

    def run(self, text: str) -> str:
        streams = self.open_streams(text)
        signal.signal(signal.SIGINT, self.interrupt)
        main = self.main = sys.modules["__main__"] = types.ModuleType("__main__")
        main.__file__ = FILE_NAME
        outcome = self.execute(vars(main))
        streams += [sys.stdout, sys.stderr]
        for stream in streams:
            with contextlib.suppress(Exception):
                stream.flush()
        return json.dumps(outcome)

    def reset(self) -> None:
        # Files that the program opened are flushed as they are dropped.
        vars(self.main).clear()
        self.state.restore()

    def open_streams(self, text: str) -> list[Any]:
        """Standard input is a real file, since programs ask for its size."""
        for descriptor, copy in self.outputs.items():
            os.dup2(copy, descriptor)
        with open(INPUT_PATH, "wb") as file:
            file.write(text.encode(errors="replace"))
        descriptor = os.open(INPUT_PATH, os.O_RDONLY)
        if descriptor != 0:
            os.dup2(descriptor, 0)
            os.close(descriptor)
        sys.stdin = sys.__stdin__ = open(0, encoding="utf-8", newline="\n", closefd=False)
        sys.stdout = sys.__stdout__ = open(1, "w", 1 << 16, encoding="utf-8", closefd=False)
        sys.stderr = sys.__stderr__ = open(2, "w", 1, encoding="utf-8", closefd=False)
        return [sys.stdout, sys.stderr]

    def execute(self, variables: dict[str, Any]) -> Outcome:
        try:
            try:
                self.is_running = True
                # A new context has a new precision for `decimal`.
                contextvars.Context().run(exec, self.code, variables)
            finally:
                self.is_running = False
                atexit._run_exitfuncs()
        except (SystemExit, substitutes.ImmediateExit) as request:
            return _exit_outcome(*request.args[:1])
        except BaseException as error:
            return _error_outcome(error)
        return _exit_outcome()

    def interrupt(self, _signal: int, _frame: object) -> None:
        if self.is_running:
            raise KeyboardInterrupt


def _report_unraisable(unraisable: Any) -> None:
    """A stream object of an earlier run flushes itself as it is freed, when that run's variables are gone."""
    if unraisable.exc_type is not NameError:
        sys.__unraisablehook__(unraisable)


def _imported_names(node: ast.AST) -> list[str]:
    if isinstance(node, ast.Import):
        return [alias.name for alias in node.names]
    return [node.module] if isinstance(node, ast.ImportFrom) and node.module and not node.level else []


def _refusal(message: str, line: int | None, column: int | None) -> str:
    place = {name: value for name, value in {"line": line, "column": column}.items() if value}
    return json.dumps({"errors": [{"severity": "error", "message": message, **place}]})


def _exit_outcome(code: object = None) -> Outcome:
    if code is None or isinstance(code, int):
        return {"kind": "exit", "code": int(code or 0)}
    os.write(2, f"{code}\n".encode())
    return {"kind": "exit", "code": 1}


def _error_outcome(error: BaseException) -> Outcome:
    """Writes the traceback to standard error, without the harness's own frames."""
    # An entry holds the next one, and a frame holds its caller's. Freeing either chain at once would recurse, so the
    # entries are parted, and put in a list, which frees its last item first.
    entries = []
    entry, error.__traceback__ = error.__traceback__, None
    while entry:
        entries.append(entry)
        entry.tb_next, entry = None, entry.tb_next
    own = (each for each in reversed(entries) if each.tb_frame.f_code.co_filename == FILE_NAME)
    lines = [(each.tb_lineno, each.tb_frame.f_code.co_name) for each in itertools.islice(own, SHOWN_FRAMES)][::-1]
    own.close()
    entries.clear()
    message = f"{type(error).__name__}: {error}".removesuffix(": ")
    if not isinstance(error, KeyboardInterrupt):
        frames = "".join(
            f'  File "{FILE_NAME}", line {line}, in {name}\n    {linecache.getline(FILE_NAME, line).strip()}\n'
            for line, name in lines
        )
        with contextlib.suppress(OSError):
            os.write(2, f"Traceback (most recent call last):\n{frames}{message}\n".encode(errors="replace"))
    kind = "stack" if isinstance(error, RecursionError) else "memory" if isinstance(error, MemoryError) else "crash"
    return {"kind": kind, "message": message, "line": lines[-1][0] if lines else None}
