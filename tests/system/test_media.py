"""The pictures and sound files that people bring, and dropping them on the window."""
import numpy as np
from PIL import Image

from osc import Peer
from quadrants import COLOURS, quadrants, quarters_of
from recordings import sine, wav_of
from rig import ROOT, Rig, mock, wait_for
from servers import screenshot, start_display

SHADERS = ROOT / "tests/data/shaders"
ORIENTATION = 0x0112
# How a camera stores an upright picture, for each of Exif's orientations from 2.
STORED = (Image.FLIP_LEFT_RIGHT, Image.ROTATE_180, Image.FLIP_TOP_BOTTOM, Image.TRANSPOSE, Image.ROTATE_90,
          Image.TRANSVERSE, Image.ROTATE_270)


class Media(Rig):
    def test_every_kind_of_picture_comes_out_upright_and_in_its_colours(self):
        names = ["a.gif", "a.webp", "a.bmp", "a.tiff", "cmyk.jpg", "png-in-truth.jpg"]
        for name in names[:4]:
            quadrants().save(self.folder / name, lossless=True)
        quadrants().convert("CMYK").save(self.folder / "cmyk.jpg")
        quadrants().save(self.folder / "png-in-truth.jpg", "PNG")
        for number, way in enumerate(STORED, 2):
            exif = Image.Exif()
            exif[ORIENTATION] = number
            for ending in ("jpg", "png", "webp") if number == 6 else ("jpg",):
                names.append(f"turned{number}.{ending}")
                quadrants().transpose(way).save(self.folder / names[-1], exif=exif, quality=95)
        pictures = self.pictures([{"name": SHADERS / "show-picture.fs", "photo": name} for name in names], {}, "64x48")
        for name, picture in zip(names, pictures):
            np.testing.assert_allclose(quarters_of(picture), COLOURS, atol=6, err_msg=name)

    def test_what_cannot_be_read_is_named_for_what_it_is(self):
        for content, cause in ((b"%PDF-1.4\n", "PDF"), (wav_of(sine(69, 0.01)), "WAV"), (b"", "empty"),
                               (b"\0\0\0\x18ftypheic\0\0\0\0mif1heic", "HEI")):
            result = self.nacci("render", SHADERS / "show-picture.fs", "--set",
                                f"/scene/photo={self.write('photo.png', content)}", "-o", "a.png", status=1)
            self.assertRegex(result.stderr, rf"photo\.png.*{cause}")

    def test_the_sound_of_a_video_or_an_m4a_plays_as_a_sample(self):
        self.write("a.wav", wav_of(sine(69, 1)))
        voice = {"/seq/voices": 1, "/voice/1/instrument": "sample"}
        expected = self.sound({**voice, "/voice/1/sample": "a.wav"}, 1).std()
        self.assertGreater(expected, 0.005)
        for name in ("a.m4a", "a.mp4", "a.webm"):
            picture = () if name == "a.m4a" else ("-f", "lavfi", "-i", "color=s=16x16:d=1")
            self.tool("ffmpeg", "-i", "a.wav", *picture, name)
            self.assertAlmostEqual(self.sound({**voice, "/voice/1/sample": name}, 1).std() / expected, 1, delta=0.1)

    def test_a_video_of_an_odd_size_has_no_black_edge(self):
        result = self.nacci("render", SHADERS / "grey.fs", "--size", "181x321", "--duration", 0.1, "-o", "a.mp4")
        self.assertIn("182x322", result.stderr)
        self.tool("ffmpeg", "-i", "a.mp4", "-frames:v", 1, "a.png")
        np.testing.assert_allclose(np.asarray(Image.open(self.folder / "a.png").convert("RGB")), 128, atol=3)

    def test_a_dropped_file_does_the_obvious_thing(self):
        def drop(path):
            self.write("next", str(path)).rename(self.folder / "drop")
            wait_for("the drop", lambda: not (self.folder / "drop").exists())

        start_display(self, "160x120")
        player = self.play(SHADERS / "grey.fs", "--size", "160x120", "--no-audio",
                           env=mock("dropping", drop=self.folder / "drop"))
        peer = Peer(self, player.port)
        quadrants().save(self.folder / "a.png")
        drop(self.folder / "a.png")
        player.wait_to_say("takes no picture")
        drop(SHADERS / "show-picture.fs")
        drop(self.folder / "a.png")
        wait_for("the picture", lambda: np.allclose(quarters_of(screenshot(self)[40:80]), COLOURS, atol=3))
        drop(self.write("negative.fs", '/*{"INPUTS": [{"NAME": "inputImage", "TYPE": "image"}]}*/\n'
                        "void main() { gl_FragColor = vec4(1. - IMG_THIS_PIXEL(inputImage).rgb, 1); }"))
        wait_for("the effect", lambda: np.allclose(quarters_of(screenshot(self)[40:80]), 255 - COLOURS, atol=3))
        drop(self.write("a.pdf", "%PDF-1.4\n"))
        player.wait_to_say("is a PDF")
        drop(self.write("a.wav", wav_of(sine(45, 20))))
        wait_for("the sound", lambda: peer.get("/audio/level") > 0.5)
        drop(self.write("a.nacci", "[scene]\nname = score\n"))
        wait_for("the patch", lambda: peer.get("/scene/name") == "score")
