import re

from rig import BUILD, Rig


class Install(Rig):
    def test_an_installed_tree_stands_alone(self):
        self.tool("cmake", "--install", BUILD, "--prefix", self.folder / "first")
        moved = (self.folder / "first").rename(self.folder / "moved")
        self.assertIn(str(moved), self.tool(moved / "bin/nacci", "list", "patches", "--json").stdout)
        self.tool(moved / "bin/nacci", "render", "kolakoski", "--size", "32x32", "-o", "a.png")

    def test_the_package(self):
        self.tool("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder)
        package, = self.folder.glob("nacci_*.deb")
        depends = self.tool("dpkg-deb", "-f", package, "Depends").stdout
        for needed in ("libsdl2", "libportaudio", "librtmidi", "libcivetweb", "liblo", "libegl1", "libfluidsynth3"):
            self.assertIn(needed, depends)
        self.assertIn("fluid-soundfont-gm", self.tool("dpkg-deb", "-f", package, "Recommends").stdout)
        self.tool("dpkg-deb", "-x", package, "root")
        usr = self.folder / "root/usr"
        self.assertIn(str(usr), self.tool(usr / "bin/nacci", "doctor", "--port", 0).stdout)
        self.assertTrue((usr / "share/nacci/panel/index.html").exists())
        self.assertEqual(self.tool("desktop-file-validate", usr / "share/applications/nacci.desktop").stdout, "")
        manual = self.tool("man", "--warnings", "-l", usr / "share/man/man1/nacci.1.gz")
        self.assertEqual(manual.stderr, "")
        options = re.findall(r"(?m)^  (--\S+)", self.nacci("--help").stdout)
        self.assertIn("--fullscreen", options)
        for option in options:
            self.assertIn(option, manual.stdout)
        complete = ('source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _nacci "$1" "${@: -1}" "${@: -2:1}"; '
                    'echo ${COMPREPLY[@]}')
        script = usr / "share/bash-completion/completions/nacci"
        for typed, offered in (("ren", "render"), ("voy", "voyage"), ("render a --pre", "--preroll"),
                               ("list e", "effects"), ("--set /camera/ya", "/camera/yaw="), ("--record voy", "")):
            result = self.tool("bash", "-c", complete, script, usr / "bin/nacci", *typed.split())
            self.assertEqual(result.stdout.strip(), offered)

    def test_the_doctor_says_what_to_do(self):
        player = self.play("--no-video", "--no-audio")
        report = self.nacci("doctor", "--port", player.port, status=1).stdout
        for line in (r"note +render +llvmpipe.*install the driver", r"note +window +no display.*--no-video",
                     r"note +audio out +none: start", r"FAULT +port .*in use.*--port", r"ok +video .*ffmpeg"):
            self.assertRegex(report, line)
