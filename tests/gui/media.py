"""Reads the pictures and videos that the app exports."""
import json
import subprocess

import numpy as np


def read_image(path):
    """As rows of red, green and blue."""
    data = subprocess.run(["convert", path, "-strip", "-depth", "8", "ppm:-"], capture_output=True, check=True).stdout
    _, size, _, pixels = data.split(b"\n", 3)
    width, height = map(int, size.split())
    return np.frombuffer(pixels, np.uint8).reshape(height, width, 3).astype(int)


def is_water(image):
    return image[..., 2] > image[..., 0] + 80


def video_stream(path):
    words = ["ffprobe", "-of", "json", "-show_streams", f"file:{path}"]
    [stream] = json.loads(subprocess.run(words, capture_output=True, check=True).stdout)["streams"]
    return stream


def video_facts(path):
    stream = video_stream(path)
    return {"width": stream["width"], "height": stream["height"], "frames": int(stream["nb_frames"])}
