from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.ui import Select

from chromium import start_chromium
from osc import Peer
from recordings import sine, wav_of
from rig import BUILD, ROOT, Rig, wait_for
from servers import start_display

PHONE, LAPTOP = (390, 780), (1280, 720)
TABS = ("Play", "Voices", "Scene", "Effects", "Maps", "Setup")
MARKUP = "<img src=x onerror=document.title='hacked'>"


class Panel(Rig):
    @classmethod
    def setUpClass(cls):
        cls.browser = start_chromium("--disable-gpu")
        cls.addClassCleanup(cls.browser.quit)

    def open(self, size, *arguments, page="/panel"):
        self.player = self.play(*arguments, *(() if "DISPLAY" in self.env else ("--no-video",)), "--no-audio")
        self.peer = Peer(self, self.player.port)
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": size[0], "height": size[1], "deviceScaleFactor": 1, "mobile": size == PHONE})
        self.browser.get(f"http://127.0.0.1:{self.player.port}{page}")
        self.addCleanup(self.browser.get, "about:blank")
        self.browser.get_log("browser")
        self.find("body:not(.offline) section")

    def find(self, selector):
        return wait_for(selector, lambda: self.browser.find_elements("css selector", selector))[0]

    def press(self, label):
        button = wait_for(label, lambda: self.browser.find_elements("xpath", f"//button[text()='{label}']"))[0]
        self.browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", button)
        button.click()

    def wait_for_value(self, address, value):
        wait_for(f"{address} = {value}", lambda: self.peer.get(address) == value)

    def test_every_page_fits_a_phone_and_a_laptop(self):
        for size in (PHONE, LAPTOP):
            self.open(size)
            for tab in TABS:
                self.press(tab)
                wait_for(tab, lambda: self.find("nav [aria-pressed=true]").text == tab)
                self.browser.save_screenshot(str(BUILD / f"panel-{size[0]}-{tab}.png"))
                heights, overflow, origins = self.browser.execute_script("""
                    const main = document.querySelector('main');
                    return [[...document.querySelectorAll('button, select, input, .track')].map(e => e.offsetHeight),
                        main.scrollWidth - main.clientWidth,
                        performance.getEntriesByType('resource').map(e => new URL(e.name).origin)];""")
                self.assertGreater(len(heights), 15)
                self.assertGreaterEqual(min(heights), 44)
                self.assertEqual((overflow, set(origins)), (0, {f"http://127.0.0.1:{self.player.port}"}))
            self.assertEqual(self.browser.get_log("browser"), [])

    def test_a_voice_takes_chords_a_preset_and_a_sample(self):
        self.write(".local/share/nacci/samples/bell.wav", wav_of(sine(60)))
        self.open(LAPTOP)
        self.press("Voices")
        self.find("input[name='/voice/1/notes']").send_keys(Keys.CONTROL, "a", Keys.NULL, "0+2+4 -3+1", Keys.ENTER)
        self.wait_for_value("/voice/1/notes", "0+2+4 -3+1")
        for address, name in (("/voice/1/preset", "marimba"), ("/voice/1/sample", "bell"), ("/voice/1/sample", "")):
            Select(self.find(f"select[name='{address}']")).select_by_value(name)
            self.wait_for_value(address, name)

    def test_a_thumb_plays_it(self):
        self.open(PHONE)
        box = self.find("[data-address='/transport/bpm'] .track").rect
        self.touch(*([(box["x"] + share * box["width"], box["y"] + 20)] for share in (0.2, 0.35, 0.45)))
        wait_for("the tempo", lambda: abs(self.peer.get("/transport/bpm") - 136) < 1)
        self.press("Blackout")
        self.wait_for_value("/master/blackout", 1)
        self.find("#blackout[aria-pressed=true]")
        self.press("Play")
        self.wait_for_value("/transport/play", 0)
        self.press("mobius")
        wait_for("the title", lambda: self.find("h1").text == "Möbius Vault")
        self.find("[name=save-as]").send_keys("tonight")
        self.press("Save")
        wait_for("the notice", lambda: "tonight.nacci" in self.find("#notice").text)
        self.press("Voices")
        self.find("[data-address='/voice/8/mute']").send_keys(Keys.ENTER)
        self.wait_for_value("/voice/8/mute", 1)

    def test_faders_show_the_knob_and_its_modulation(self):
        self.open(LAPTOP)
        self.press("Maps")
        self.find("[name=new-map]").send_keys("mine")
        self.press("Add")
        self.find("[name='/map/mine/to']").send_keys("/scene/power", Keys.ENTER)
        self.wait_for_value("/map/mine/to", "/scene/power")
        self.peer.send("/map/mine/out", "ff", 2.5, 2.5)
        self.peer.send("/scene/power", "f", 7)
        self.press("Scene")
        track = self.find("[data-address='/scene/power'] .track[aria-valuenow='7']")
        moved = self.find("[data-address='/scene/power'] .moved:not([hidden])")
        wait_for("the line", lambda: abs(moved.rect["width"] / track.rect["width"] - 0.25) < 0.01)
        ActionChains(self.browser).drag_and_drop_by_offset(track, -track.rect["width"] // 2 - 8, 0).perform()
        self.wait_for_value("/scene/power", 2)
        self.press("kifs")
        self.find("[data-address='/scene/girth']")

    def pick(self, selector, colour):
        """The picker is a window of the browser's own, so this does what choosing in it does."""
        self.browser.execute_script("arguments[0].value = arguments[1]; arguments[0].dispatchEvent(new Event('input'))",
                                    self.find(selector), colour)

    def test_picking_and_editing_colours(self):
        self.write("tint.fs", '/*{"INPUTS": [{"NAME": "tint", "TYPE": "color", "DEFAULT": [0, 0, 1, 0.5]}]}*/\n'
                              "void main() { gl_FragColor = tint; }")
        self.open(PHONE, self.write("tint.nacci", "[scene]\nname = tint.fs"))
        self.press("Scene")
        self.pick("[type=color][name='/scene/tint']", "#ff0000")
        self.wait_for_value("/scene/tint/r", 1)
        self.assertEqual(self.peer.get("/scene/tint/a"), 0.5)
        self.find("[aria-label='tint, typed']").send_keys(Keys.CONTROL, "a", Keys.NULL, "#0f0", Keys.ENTER)
        self.wait_for_value("/scene/tint/g", 1)
        self.press("silver")
        wait_for("the swatch", lambda: self.find(".swatches [aria-pressed=true]").text == "silver")
        self.pick("[aria-label='Colour 2']", "#ff6a00")
        self.wait_for_value("/look/palette", "181c24 ff6a00 d0d8e4 ffffff 8890a0")
        self.wait_for_list("181c24 ff6a00 d0d8e4 ffffff 8890a0")
        self.find("[aria-label='Remove colour 3']").send_keys(Keys.ENTER)
        self.wait_for_list("181c24 ff6a00 ffffff 8890a0")
        self.press("Add colour")
        self.wait_for_list("181c24 ff6a00 ffffff 8890a0 8890a0")
        self.assertEqual(self.browser.find_elements("css selector", ".swatches [aria-pressed=true]"), [])

    def wait_for_list(self, colours):
        wait_for(colours, lambda: self.find("input[name='/look/palette']").get_attribute("value") == colours)

    def test_learning_from_the_panel(self):
        self.open(PHONE)
        self.press("Learn")
        self.press("Play")
        wait_for("the prompt", lambda: "/transport/play" in self.find("#notice").text)
        self.assertEqual(self.peer.get("/transport/play"), 1)
        self.peer.send("/pad/1", "f", 1)
        self.peer.send("/pad/1", "f", 0)
        self.wait_for_value("/transport/play", 0)
        self.find("#learn[aria-pressed=false]")

    def test_names_stay_text_and_it_reconnects(self):
        name = "<img>&amp"
        self.open(LAPTOP,
                  self.write("a.nacci", f"[patch]\ntitle = {MARKUP}\n[map/{name}]\nfrom = /<b>\nto = /look/fog"))
        self.peer.send("/<script>", "f", 1)
        self.press("Maps")
        wait_for("the title", lambda: self.find("h1").text == MARKUP)
        self.find("option[value='/<script>']")
        self.assertIn(name, self.find("main").get_attribute("textContent"))
        self.assertEqual((self.browser.title, self.browser.find_elements("css selector", "img, b")), ("nacci", []))
        self.player.stop()
        self.find("body.offline")
        self.play("mobius", "--no-video", "--no-audio", "--port", self.player.port)
        self.find("body:not(.offline) [name='/map/fold/to']")

    def test_a_lamp_is_chosen_and_its_colour_goes_back_to_auto(self):
        self.open(LAPTOP, "--set", "/lamp/3/colour=#ff0000")
        self.press("Scene")
        card = wait_for("the lamps", lambda: self.browser.find_elements("xpath", "//section[h2='Lamps']"))[0]
        self.browser.execute_script("arguments[0].click()", card.find_element("xpath", ".//button[text()='3']"))
        wait_for("its colour",
                 lambda: card.find_element("css selector", "[type=color]").get_attribute("value") == "#ff0000")
        self.browser.execute_script("arguments[0].click()", card.find_element("xpath", ".//button[text()='auto']"))
        wait_for("auto", lambda: self.peer.get("/lamp/3/colour") == self.peer.get("/lamp/4/colour"))

    def test_sections_are_shown_chosen_and_held(self):
        self.open(PHONE, "--set", "/section/1/bars=500", "--set", "/section/4/bars=500", "--set",
                  f"/section/4/name={MARKUP}")
        self.press("Hold")
        self.wait_for_value("/form/hold", True)
        self.find("[data-address='/form/go'][data-argument='1'][aria-pressed=true]")
        fourth = self.find("[data-address='/form/go'][data-argument='4']")
        self.assertEqual(fourth.get_attribute("textContent"), f"4 {MARKUP}")
        self.browser.execute_script("arguments[0].scrollIntoView({block: 'center'}); arguments[0].click()", fourth)
        self.find("[data-address='/form/go'][data-argument='4'][aria-pressed=true]")
        self.browser.save_screenshot(str(BUILD / "panel-sections.png"))

    def touch(self, *moves):
        """Each move is a place for every finger."""
        for kind, places in zip(("Start", *["Move"] * (len(moves) - 1), "End"), (*moves, ())):
            points = [{"x": x, "y": y, "id": finger} for finger, (x, y) in enumerate(places)]
            self.browser.execute_cdp_cmd("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})

    def test_the_preview_shows_the_picture_and_steers_the_camera(self):
        start_display(self, "160x90")
        self.open(PHONE, ROOT / "tests/data/shaders/tint.fs", "--size", "160x90", "--key", "opensesame",
                  page="/panel?key=opensesame")
        canvas = self.find(".preview:not([hidden]) canvas")
        self.peer.send("/scene/tint", "s", "#f00")
        wait_for("red", lambda: self.browser.execute_script(
            "return arguments[0].getContext('2d').getImageData(9, 9, 1, 1).data[0]", canvas) > 250)
        x, y, height = 200, canvas.rect["y"] + 60, canvas.rect["height"]
        yaw, distance = self.peer.get("/camera/yaw"), self.peer.get("/camera/distance")
        self.touch([(x, y)], [(x - height / 4, y)])
        wait_for("the turn", lambda: abs(self.peer.get("/camera/yaw") - yaw - 45) < 1)
        self.touch([(x - 30, y), (x + 30, y)], [(x - 60, y), (x + 60, y)])
        wait_for("the zoom", lambda: abs(self.peer.get("/camera/distance") / distance - 0.5) < 0.01)

    def test_a_set_with_macros_and_sections_fits_one_screen_of_a_laptop(self):
        macros = "".join(f"[macro/{number}]\nname = Knob {number}\n" for number in range(1, 9))
        self.write("a.nacci", macros + "[section/1]\nbars = 400\n[section/2]\nbars = 800\n[form]\norder = 1 2 1\n"
                   "[map/a]\nfrom = /macro/3/value\nto = /look/fog\n")
        self.open(LAPTOP, self.write("set.nacci", "[cue/1]\npatch = a.nacci\n[cue/2]\npatch = mobius\n"))
        self.find("[data-address='/cue/go'][data-argument='1'][aria-pressed=true]")
        blocks = self.browser.find_elements("css selector", "[data-address='/form/go']")
        self.assertEqual([round(block.rect["width"] / blocks[0].rect["width"]) for block in blocks], [1, 2, 1])
        self.find("[aria-label='Knob 3, typed']").send_keys(Keys.CONTROL, "a", Keys.NULL, "0.5", Keys.ENTER)
        self.wait_for_value("/macro/3/value", 0.5)
        lowest = self.browser.execute_script("""return Math.max(...[...document.querySelectorAll(
            'main :not(.tiles) > button, .track')].map(e => e.getBoundingClientRect().bottom))""")
        self.assertLessEqual(lowest, LAPTOP[1])
