"""What ACO, Mesa's compiler for AMD's GPUs, makes of the tracer's passes. It needs no GPU."""
import glob

from rig import BUILD

FAMILY = "navi21"
PASSES = ("cones", "march", "surface", "shadow", "mirror")  # These are in the order of scene/assemble.h.
COMMON = ("tracer/light.frag", "tracer/world_light.frag", "tracer/air.frag", "post/temporal.frag",
          "post/finish_sharp_bloom.frag")
VERTEX = """#version 450
layout(location = 0) out vec2 v_place;
void main() { v_place = vec2(gl_VertexIndex); gl_Position = vec4(v_place, 0.0, 1.0); }
"""


def to_spirv(rig, source):
    """Loose uniforms are gathered into one block, as an OpenGL driver gathers them."""
    output = source.with_suffix(".spv")
    rig.tool("glslangValidator", "-V", "-R", "--auto-map-bindings", "--auto-map-locations",
             "--shift-texture-binding", 1, "--set-default-uniform-block", "uniforms", 0, 0, source, "-o", output)
    return output


def compile_for_amd(rig, vertex, source):
    lines = rig.tool(BUILD / "tests/pipeline_statistics", vertex, to_spirv(rig, source)).stdout.splitlines()
    return {name: int(value) for name, value in (line.split("=") for line in lines)}


def describe(statistics):
    spills = statistics["Spilled VGPRs"] + statistics["Spilled SGPRs"]
    notes = [f"{spills} spilled"] * (spills > 0) + [f"{statistics['Scratch size']} B of scratch"] * (
        statistics["Scratch size"] > 0)
    return ", ".join([f"{statistics['Instructions']} / {statistics['VGPRs']}", *notes])


def report_amd(rig, _):
    """Instructions and vector registers, for each solid with no shortcut."""
    rig.env.update(RADV_FORCE_FAMILY=FAMILY, VK_ICD_FILENAMES=glob.glob("/usr/share/vulkan/icd.d/radeon_icd*")[0])
    rig.tool(BUILD / "tests/dump_shaders", rig.folder, *(f"shaders/{name}" for name in COMMON))
    vertex = to_spirv(rig, rig.folder / rig.write("corner.vert", VERTEX))
    for cones in sorted(rig.folder.glob("*-0-0.frag")):
        scene = cones.name.removesuffix("-0-0.frag")
        cells = (describe(compile_for_amd(rig, vertex, rig.folder / f"{scene}-0-{number}.frag"))
                 for number in range(len(PASSES)))
        print(f"| `{scene}` | " + " | ".join(cells) + " |")
    for name in COMMON:
        print(f"| `{name}` | {describe(compile_for_amd(rig, vertex, rig.folder / name.partition('/')[2]))} |")
