"""Every thread at work at once, in a build with ThreadSanitizer."""
import time

from midi import clock, plug_in
from osc import Peer
from recordings import font_of_sines, sine, wav_of
from rig import BUILD, Rig, wait_for
from servers import start_display, start_jack, start_pulse
from web import Socket, query

# Libraries that were not built with it hide their own locks from it.
OPTIONS = "exitcode=66 ignore_noninstrumented_modules=1 report_thread_leaks=0 log_path=races"
PROGRAM = ("setarch", "-R", BUILD / "threads/nacci")


class Threads(Rig):
    def test_no_race(self):
        start_display(self, "160x90")
        jack = start_jack(self, 48000)
        start_pulse(self)
        patch = self.write("set.nacci", "[cue/1]\npatch = mobius\n[cue/2]\npatch = tribonacci\n[sync]\nsend = on\n")
        player = self.play(patch, "--size", "160x90", "--record", "a.events", "--video-out", "a.mp4", "--audio-in",
                           "default", "--audio-device", "default", "--osc-echo", f"127.0.0.1:{Peer(self).port}",
                           env={"TSAN_OPTIONS": OPTIONS}, program=PROGRAM)
        peer, client = Peer(self, player.port), Socket(self, player.port)
        client.command("LISTEN", "/scene/name")
        plug_in(self, "daw", (0, 0xfa), *clock(0.01, 32, 200), (3, 0xb0, 1, 2))
        for parts in (("/sync/follow", "s", "midi"), ("/cue/next",), ("/fx/1/name", "s", "trails"),
                      ("/edit/randomise",),
                      ("/scene/name", "s", "score"), ("/patch/save", "s", "a"), ("/edit/undo",), ("/master/panic",)):
            client.send(*parts)
            peer.send("/norm/voice/*/cutoff", "f", 0.5)
            query(player.port, "/")
            client.status()
            time.sleep(0.3)
        patch.write_text(patch.read_text() + "\n")
        # Closing a JACK client cancels a thread, which ThreadSanitizer cannot follow, so the server goes first.
        jack.stop()
        player.wait_to_say("JACK server has gone")
        self.check_clean(player)

    def test_no_race_while_the_sound_goes_and_returns(self):
        pulse = start_pulse(self)
        player = self.play("--no-video", "--audio-in", "default", env={"TSAN_OPTIONS": OPTIONS}, program=PROGRAM)
        Socket(self, player.port).status(lambda status: status["beat"] > 1)
        pulse.stop()
        player.wait_to_say("the sound device has stopped")
        start_pulse(self)
        player.wait_to_say("the audio input is back")
        self.check_clean(player)

    def test_no_race_while_fonts_and_samples_are_replaced(self):
        start_pulse(self)
        files = {"soundfonts/a.sf2": font_of_sines(), "samples/a.wav": wav_of(sine(60))}
        for name, content in files.items():
            self.write(f".local/share/nacci/{name}", content)
        player = self.play("--no-video", env={"TSAN_OPTIONS": OPTIONS}, program=PROGRAM)
        peer = Peer(self, player.port)
        for parts in (("/music/soundfont", "s", "a"), ("/voice/1/sample", "s", "a"),
                      ("/voice/*/instrument", "s", "soundfont"), ("/voice/1/instrument", "s", "sample")):
            peer.send(*parts)
        wait_for("the sample", lambda: peer.get("/voice/1/sample") == "a")
        for name, content in files.items():
            step = peer.get("/transport/step")
            wait_for("some notes", lambda: peer.get("/transport/step") > step + 4)
            self.write("draft", content).rename(self.folder / f".local/share/nacci/{name}")
            player.wait_to_say(f"reloaded .*{name}")
        self.check_clean(player)

    def check_clean(self, player):
        self.assertEqual(player.stop(), 0, [path.read_text() for path in self.folder.glob("races*")])
