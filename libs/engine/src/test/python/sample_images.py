"""Image files of awkward kinds and sizes, with the tensors that transformers' two image processors make of them."""

import numpy as np
from PIL import Image, ImageOps
from safetensors.torch import save_file
from tiny_models import image_processor
from transformers import Qwen2VLImageProcessor

ORIENTATION = 0x0112
SIZES = {
    "exact": (96, 64),
    "odd": (101, 67),
    "halves": (80, 112),
    "tiny": (7, 5),
    "large": (613, 877),
    "strip": (1999, 11),
}


def waves(width, height, channels=3):
    """Smooth enough for JPEG, and unlike itself when turned or mirrored."""
    y, x = np.mgrid[:height, :width]
    planes = [np.sin(x / (5 + 3 * plane) + plane) * np.cos(y / (13 - 2 * plane)) for plane in range(channels)]
    return Image.fromarray((127.5 + 127 * np.stack(planes, -1)).astype(np.uint8))


def write_files(folder):
    for name, size in SIZES.items():
        waves(*size).save(folder / f"{name}.png")
    image = waves(101, 67)
    for mode in ["L", "P", "1"]:
        image.convert(mode).save(folder / f"mode-{mode}.png")
    waves(101, 67, 2).save(folder / "grey-clear.png")
    waves(101, 67, 4).save(folder / "clear.png")
    image.save(folder / "lossless.webp", lossless=True)
    image.convert("L").save(folder / "grey.jpg")
    for orientation in range(1, 9):
        exif = Image.Exif()
        exif[ORIENTATION] = orientation
        image.save(folder / f"turned-{orientation}.jpg", exif=exif, quality=95, subsampling=0)


def as_shown(file):
    upright = ImageOps.exif_transpose(Image.open(file)).convert("RGBA")
    return Image.alpha_composite(Image.new("RGBA", upright.size, "white"), upright).convert("RGB")


def save(folder):
    """Returns each file's rows and columns of patches."""
    folder.mkdir(parents=True, exist_ok=True)
    write_files(folder)
    fast = image_processor()
    limits = {"min_pixels": fast.size["shortest_edge"], "max_pixels": fast.size["longest_edge"]}
    pillow = Qwen2VLImageProcessor(patch_size=16, image_mean=fast.image_mean, image_std=fast.image_std, **limits)
    tensors, grids = {}, {}
    for file in sorted(folder.iterdir()):
        for name, processor in {"torchvision": fast, "pillow": pillow}.items():
            made = processor(images=[as_shown(file)], return_tensors="pt")
            tensors[f"{name} {file.name}"] = made["pixel_values"].contiguous()
            grids[file.name] = made["image_grid_thw"][0, 1:].tolist()
    save_file(tensors, folder.with_suffix(".safetensors"))
    return grids
