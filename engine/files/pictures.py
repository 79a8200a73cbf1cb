"""Reading a picture to be sent."""

import io
import warnings
from pathlib import Path

import numpy as np
from PIL import Image, ImageOps

from guardspace.engine import limits
from guardspace.engine.arrays import Bytes
from guardspace.engine.errors import GuardspaceError, at
from guardspace.engine.files.library import resource
from guardspace.engine.files.text import read_bytes

FORMATS = ("PNG", "JPEG", "GIF", "BMP", "WEBP", "TIFF")
_LARGEST_SIDE = 300  # pixels, to which a picture is reduced before it is sent


def _with_eight_bits(image: Image.Image) -> Image.Image:
    """Pillow cuts deeper greys off at 255. They are scaled from the least usual range that fits."""
    if not image.mode.startswith(("I", "F")):
        return image
    values = np.nan_to_num(np.asarray(image, dtype=np.float64), posinf=0, neginf=0)
    usual = (2**16 - 1,) if image.mode.startswith("I;16") else (1, 255, 2**16 - 1)
    black = min(values.min(), 0)
    white = next((top for top in usual if black == 0 and values.max() <= top), values.max())
    return Image.fromarray(np.round((values - black) * 255 / (white - black or 1)).astype(np.uint8))


def _as_rgb(image: Image.Image) -> Bytes:
    """Upright, reduced, and on white where it is transparent."""
    image.draft("RGB", (_LARGEST_SIDE, _LARGEST_SIDE))
    upright = _with_eight_bits(ImageOps.exif_transpose(image) or image).convert("RGBA")
    upright.thumbnail((_LARGEST_SIDE, _LARGEST_SIDE))
    ground = Image.new("RGBA", upright.size, "white")
    return np.array(Image.alpha_composite(ground, upright).convert("RGB"), dtype=np.uint8)


def read_picture(data: bytes) -> Bytes:
    try:
        with warnings.catch_warnings(action="ignore"):
            image = Image.open(io.BytesIO(data), formats=FORMATS)
            limits.require(
                "the number of pixels", image.width * image.height, 1, limits.PICTURE_PIXELS
            )
            return _as_rgb(image)
    except GuardspaceError:
        raise
    except Image.DecompressionBombError:
        raise GuardspaceError(
            f"the picture has more than the limit of {limits.PICTURE_PIXELS:,} pixels. Use a "
            "smaller picture."
        ) from None
    except (OSError, ValueError, SyntaxError, EOFError):
        raise GuardspaceError(
            f"the picture is damaged, or is in none of the formats {', '.join(FORMATS)}. Save it "
            "again in one of these formats."
        ) from None


def load_picture(path: Path) -> Bytes:
    with at(str(path)):
        return read_picture(read_bytes(path))


def bundled_picture() -> Bytes:
    return read_picture(resource("pictures", "lighthouse.png"))
