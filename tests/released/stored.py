"""Where the samples are that a release wrote. They are never written again."""

from pathlib import Path

SAMPLES = Path(__file__).with_name("samples")
