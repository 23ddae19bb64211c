"""Builds every lesson and example as a page, with an index, into a folder for any web space.

python -m tools.build_site FOLDER [LESSONS.toml ...]
"""

import sys
from collections.abc import Sequence
from contextlib import closing
from html import escape
from pathlib import Path
from urllib.parse import quote

from viska_sat.course.examples import Example, examples
from viska_sat.course.lessons import Lesson, lessons, read_lessons
from viska_sat.errors import ViskaError
from viska_sat.files import whole_file
from viska_sat.views.export.catalogue import Options, Subject, export
from viska_sat.views.export.page.writing import TooManySteps, theme_style
from viska_sat.views.export.replay import fresh_batches, start_of

#: What a page shows of an example that is too long for one.
_OPENING_STEPS = 1_000
_INDEX = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Lessons and examples — ViskaSAT</title>
<link rel="icon" href="data:,">
<style>
{theme}
body {{ max-width: 62rem; margin: 2rem auto; padding: 0 1rem; background: var(--background);
  color: var(--text); font: 1rem/1.4 "Open Sans", "Segoe UI", Roboto, Arial, sans-serif; }}
ul {{ display: grid; grid-template-columns: repeat(auto-fill, minmax(17rem, 1fr)); gap: .7rem;
  padding: 0; list-style: none; }}
a {{ display: block; box-sizing: border-box; height: 100%; padding: .8rem 1rem;
  border-radius: .6rem; background: var(--panel); color: var(--muted); text-decoration: none; }}
a:hover {{ outline: 2px solid var(--true); }}
b {{ display: block; color: var(--true); }}
</style>
<h1>See a SAT solver think</h1>
<p>Each page plays one run. Space pauses and resumes it, and the arrow keys take one step.</p>
<h2>Lessons</h2>
<ul>
{lessons}
</ul>
<h2>Examples</h2>
<ul>
{examples}
</ul>
"""


def build_site(folder: Path, taught: Sequence[Lesson], shown: Sequence[Example]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    index = _INDEX.format(
        theme=theme_style(),
        lessons="\n".join(_page(folder, f"lesson-{one.key}", one, one.summary) for one in taught),
        examples="\n".join(
            _page(folder, f"example-{one.key}", one, one.watch_for) for one in shown
        ),
    )
    with whole_file(folder / "index.html") as stream:
        stream.write(index.encode())


def _page(folder: Path, stem: str, entry: Lesson | Example, summary: str) -> str:
    """Write the page, and give its item in the index."""
    problem, lesson = entry.problem(), entry if isinstance(entry, Lesson) else None

    def write(last: int | None) -> None:
        options = Options(last=last, tab=None if lesson else entry.tab)
        with closing(fresh_batches(problem, entry.spec)) as batches:
            subject = Subject(start_of(problem, entry.spec), batches, lesson=lesson)
            export("page", subject, folder / f"{stem}.html", options=options)

    try:
        write(None)
    except TooManySteps:
        write(_OPENING_STEPS)
        summary += f" The page has the first {_OPENING_STEPS:,} steps."
    link = f'<a href="{quote(stem)}.html"><b>{escape(entry.title)}</b> {escape(summary)}</a>'
    return f"<li>{link}</li>"


def main(folder: str = "build/site", *lesson_files: str) -> None:
    try:
        own = [lesson for path in lesson_files for lesson in read_lessons(path)]
        # A lesson of one's own takes the place of a built-in one with its key.
        taught = {lesson.key: lesson for lesson in (*lessons(), *own)}
        build_site(Path(folder), list(taught.values()), examples())
    except (ViskaError, OSError) as error:
        sys.exit(f"error: {error}")
    print(Path(folder) / "index.html")


if __name__ == "__main__":
    main(*sys.argv[1:])
