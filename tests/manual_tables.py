"""The manual's tables that come from the program. `python tests/manual_tables.py` prints them, to be pasted in."""

from printed import EXAMPLES, reduce_example
from starpair.book.keys import TABLES
from starpair.reduction.quantities import LABELS, format_error, format_value

HEADINGS = {"book": "The book", "set": "`[[set]]`", "sight": "`[[set.sight]]`"}


def key_tables():
    def row(key):
        names = ", ".join(f"`{name}`" for name in (key.name, *key.other_names))
        words = [f"`{word}`" for word in key.choices if word not in ("false", "true")]
        listed = f". One of {', '.join(words)}" if any(word.strip("`") not in key.help for word in words) else ""
        kind = "true or false. " if "true" in key.choices else "A list. " if key.shape != "one" else ""
        return f"| {names} | {kind}{key.help}{listed} |"

    return "\n\n".join(
        f"## {HEADINGS.get(kind, f'`[{kind}]`')}\n\n| Key | Meaning |\n|---|---|\n"
        + "\n".join(row(key) for key in keys.values() if key.name != "note")
        for kind, keys in TABLES.items()
    )


def example_table():
    def row(example):
        name = example.quantity
        places = 3 if name == "clock_s" and example.tolerance < 0.05 else 1 if example.tolerance * 3600 >= 1 else 2
        places = 2 if name == "clock_s" and places == 1 else places
        result = reduce_example(example)
        found, textbook = result.results[name], result.classical[name]
        modern = reduce_example(example, catalogue_places=True).results[name] if example.with_catalogue else None
        which = f", set {example.number + 1}" * bool(example.number) + ", with index" * example.with_index
        cells = [
            f"`{example.book}`{which}",
            LABELS[name],
            format_value(name, example.printed, places),
            format_value(name, textbook, places),
            f"{format_value(name, found.value, places)} {format_error(name, found.sigma, places)}",
            format_value(name, modern.value, places) if modern else "",
        ]
        return f"| {' | '.join(cells)} |"

    head = "| Book | Quantity | Printed | Textbook route | Adjustment | With the star table |"
    return "\n".join([head, "|---" * 6 + "|", *map(row, EXAMPLES)])


if __name__ == "__main__":
    print(key_tables(), example_table(), sep="\n\n")
