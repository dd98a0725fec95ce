"""What a show leaves on disk, and going on from it."""
from osc import Peer
from rig import Rig, wait_for

SCENE = '/*{"INPUTS": [{"NAME": "green", "TYPE": "float"}]}*/ void main() { gl_FragColor = vec4(green); }'


class Resume(Rig):
    def resume(self, *arguments):
        player = self.play("--no-video", "--no-audio", "--resume", *arguments)
        return player, Peer(self, player.port)

    def kill_once_written(self, player, text):
        state = self.folder / ".local/state/nacci/resume/0.nacci"
        wait_for(f"the state with {text}", lambda: state.exists() and text in state.read_text())
        player.process.kill()
        player.wait()

    def test_resume_after_a_kill(self):
        patch = self.write("set.nacci", "[cue/1]\npatch = tribonacci\n[cue/2]\npatch = mobius\n[cue/3]\n"
                                        "patch = fibonacci\n[transport]\nbpm = 480\n")
        player = self.play(patch, "--no-video", "--no-audio", "--resume")
        self.assertIn("starting afresh", player.output())
        peer = Peer(self, player.port)
        peer.send("/cue/next")
        peer.send("/scene/scale", "f", 2.75)
        wait_for("the second cue", lambda: peer.get("/seq/source") == "mobius")
        wait_for("five seconds", lambda: peer.get("/transport/step") > 170)
        player.process.kill()
        peer = Peer(self, self.play("--no-video", "--no-audio", "--resume").port)
        self.assertEqual(peer.get("/scene/scale"), 2.75)
        self.assertGreater(wait_for("a step", lambda: peer.get("/transport/step") + 1), 100)
        peer.send("/cue/next")
        wait_for("the third cue", lambda: peer.get("/seq/source") == "fibonacci")

    def test_a_failed_resume_loses_nothing(self):
        self.write("mine.fs", SCENE)
        self.write("other.fs", SCENE)
        self.write("mine.nacci", "[scene]\nname = mine.fs\n[snapshot/1]\n/scene/name = other.fs\n")
        player, peer = self.resume(self.write("set.nacci", "[cue/1]\npatch = mine.nacci\n[cue/2]\npatch = mobius\n"))
        peer.send("/scene/green", "f", 0.25)
        self.kill_once_written(player, "green = 0.25")
        for missing, said in (("mine.fs", "starting afresh"), ("set.nacci", "in part"), ("other.fs", "in part")):
            away = (self.folder / missing).rename(self.folder / "away")
            for bpm in (71, 72):
                player, peer = self.resume()
                self.assertIn(said if bpm == 71 else "still cannot be resumed", player.output())
                self.assertEqual(peer.get("/transport/bpm") == 71, bpm == 72)
                peer.send("/transport/bpm", "f", bpm)
                self.kill_once_written(player, f"bpm = {bpm}")
            away.rename(self.folder / missing)
            player, peer = self.resume()
            self.assertEqual((peer.get("/scene/green"), peer.get("/transport/bpm")), (0.25, 120))
            peer.send("/patch/title", "s", missing)
            self.kill_once_written(player, f"title = {missing}")
        _, peer = self.resume()
        peer.send("/snapshot/recall", "i", 1)
        self.assertIn("other", peer.get("/scene/name"))
        peer.send("/cue/next")
        wait_for("the second cue", lambda: peer.get("/seq/source") == "mobius")

    def test_a_new_show_takes_the_place_of_one_that_could_not_be_resumed(self):
        self.write(".local/state/nacci/resume/0.nacci.waiting", "[transport]\nbpm = 50\n")
        self.kill_once_written(self.play_unseen({"/transport/bpm": 60}, "--no-audio"), "bpm = 60")
        self.assertEqual(self.resume()[1].get("/transport/bpm"), 60)

    def test_the_setup_outlasts_a_crash_and_a_reload_after_it(self):
        text = "[master]\nblackout = off\n[fx/8]\nname = cornerpin\ntop_left = 0 0.75\n"
        player, peer = self.resume(self.write("mine.nacci", text))
        peer.send("/master/blackout", "T")
        peer.send("/fx/8/top_left", "ff", 0.25, 0.5)
        self.kill_once_written(player, "0.25 0.5")
        player, peer = self.resume()
        self.write("mine.nacci", text + "[scene]\npower = 3\n")
        wait_for("the reload", lambda: peer.get("/scene/power") == 3)
        self.assertEqual((peer.get("/master/blackout"), list(peer.get("/fx/8/top_left"))), (1, [0.25, 0.5]))

    def test_a_saved_patch_has_its_snapshots_and_is_not_black(self):
        player, peer = self.resume()
        for parts in (("/scene/power", "f", 3), ("/snapshot/store", "i", 2), ("/scene/power", "f", 5),
                      ("/master/blackout", "T"), ("/patch/save", "s", "mine")):
            peer.send(*parts)
        player.wait_to_say("saved ")
        peer = Peer(self, self.play("mine", "--no-video", "--no-audio").port)
        self.assertEqual((peer.get("/scene/power"), peer.get("/master/blackout")), (5, 0))
        peer.send("/snapshot/recall", "i", 2)
        self.assertEqual(peer.get("/scene/power"), 3)
