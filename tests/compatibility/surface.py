"""The public surface as data, and what a later one takes away from an earlier one."""

import argparse

from django.core.management import get_commands, load_command_class
from django.core.management.base import BaseCommand

from calculator.api.urls import api

_LOWER, _UPPER = ("minimum", "minLength", "minItems"), ("maximum", "maxLength", "maxItems")


def openapi():
    return api.get_openapi_schema()


def commands():
    """For each of our commands, each argument and what it takes."""
    standard = {action.dest for action in BaseCommand().create_parser("", "")._actions}
    return {
        name: {
            flag: {
                "required": action.required,
                "takes_value": action.nargs != 0,
                "choices": action.choices and sorted(action.choices),
            }
            for position, action in enumerate(a for a in _parser(app, name)._actions if a.dest not in standard)
            for flag in action.option_strings or [f"#{position}"]
        }
        for name, app in sorted(get_commands().items())
        if app.startswith(("calculator", "catalog"))
    }


def _parser(app, name) -> argparse.ArgumentParser:
    return load_command_class(app, name).create_parser("", name)


def lost_arguments(old, new):
    for name, arguments in old.items():
        if name not in new:
            yield f"{name}: removed"
            continue
        for flag in arguments.keys() | new[name].keys():
            was, now = arguments.get(flag), new[name].get(flag)
            if now is None or (was and was["takes_value"] != now["takes_value"]):
                yield f"{name} {flag}: removed or changed"
            elif now["required"] and not (was and was["required"]):
                yield f"{name} {flag}: now required"
            elif was and now["choices"] and not (was["choices"] and set(was["choices"]) <= set(now["choices"])):
                yield f"{name} {flag}: fewer choices"


def lost_in_api(old, new):
    def schema(content):
        return next(iter(content["content"].values()))["schema"]

    def parameters(operation):
        given = operation.get("parameters", [])
        required = [parameter["name"] for parameter in given if parameter.get("required")]
        return {"properties": {parameter["name"]: parameter["schema"] for parameter in given}, "required": required}

    sent, received = _Schemas(old, new, sent=True), _Schemas(old, new, sent=False)
    for path, methods in old["paths"].items():
        for method, was in methods.items():
            if (now := new["paths"].get(path, {}).get(method)) is None:
                yield f"{method} {path}: removed"
                continue
            yield from sent.lost(parameters(was), parameters(now), path)
            if "requestBody" in was:
                yield from sent.lost(schema(was["requestBody"]), schema(now["requestBody"]), path)
            for status, answer in was["responses"].items():
                if status not in now["responses"]:
                    yield f"{path} {status}: removed"
                else:
                    yield from received.lost(schema(answer), schema(now["responses"][status]), f"{path} {status}")


class _Schemas:
    """What a client sends must still be accepted, and what it receives must still be there."""

    def __init__(self, old, new, *, sent):
        self.old, self.new, self.sent = old, new, sent

    def _options(self, schema, document):
        if "$ref" in schema:
            return self._options(document["components"]["schemas"][schema["$ref"].rpartition("/")[2]], document)
        union = schema.get("anyOf") or schema.get("oneOf")
        return [option for each in union for option in self._options(each, document)] if union else [schema]

    def lost(self, was, now, where):
        for old in self._options(was, self.old):
            yield from min((list(self._lost(old, new, where)) for new in self._options(now, self.new)), key=len)

    def _lost(self, was, now, where):
        if was.get("type") != now.get("type"):
            yield f"{where}: another type"
        allowed, still = ([s["const"]] if "const" in s else s.get("enum") for s in (was, now))
        if still and not (allowed and set(allowed) <= set(still)):
            yield f"{where}: fewer values"
        if self.sent:
            yield from (f"{where}: {key}" for key in _LOWER if key in now and now[key] > was.get(key, float("-inf")))
            yield from (f"{where}: {key}" for key in _UPPER if key in now and now[key] < was.get(key, float("inf")))
            yield from (
                f"{where}.{key}: now required" for key in {*now.get("required", ())} - {*was.get("required", ())}
            )
        for key, inner in was.get("properties", {}).items():
            if key in now.get("properties", {}):
                yield from self.lost(inner, now["properties"][key], f"{where}.{key}")
            else:
                yield f"{where}.{key}: removed"
        for key in ("items", "additionalProperties"):
            if isinstance(was.get(key), dict) and isinstance(now.get(key), dict):
                yield from self.lost(was[key], now[key], f"{where}.*")
