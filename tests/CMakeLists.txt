# Debian's own, which is the one that sees its python3-* packages.
find_program(PYTHON python3 PATHS /usr/bin NO_DEFAULT_PATH)
find_program(PYTHON python3 REQUIRED)
file(CREATE_LINK ${CMAKE_BINARY_DIR}/share ${CMAKE_CURRENT_BINARY_DIR}/share SYMBOLIC)
set(no_user_library XDG_DATA_HOME=${CMAKE_CURRENT_BINARY_DIR}/none)

pkg_check_modules(cmocka REQUIRED IMPORTED_TARGET cmocka)
add_library(unit_support STATIC unit/support.c)
target_link_libraries(unit_support PUBLIC nacci_app PkgConfig::cmocka)
file(GLOB unit_tests CONFIGURE_DEPENDS unit/test_*.c)
foreach(source ${unit_tests})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE unit_support)
  add_test(NAME unit/${name} COMMAND ${name})
  set_tests_properties(unit/${name} PROPERTIES TIMEOUT 300 ENVIRONMENT ${no_user_library})
endforeach()

# Without libFuzzer they are only compiled, so that the linters see them.
foreach(name packet files)
  if(NACCI_FUZZ)
    add_executable(fuzz_${name} fuzz/fuzz_${name}.c fuzz/fuzz.c)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
    add_test(NAME fuzz/${name} COMMAND ${PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/fuzz/run.py $<TARGET_FILE:fuzz_${name}> 3000)
    set_tests_properties(fuzz/${name} PROPERTIES TIMEOUT 300
                         ENVIRONMENT "${no_user_library};PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/system")
  else()
    add_library(fuzz_${name} OBJECT fuzz/fuzz_${name}.c fuzz/fuzz.c)
  endif()
  target_link_libraries(fuzz_${name} PRIVATE nacci_io)
endforeach()

# The rest play real sound or only read the sources, so they belong to the optimised build.
if(NACCI_SANITIZE)
  return()
endif()

add_executable(textbook bench/textbook.c)
target_link_libraries(textbook PRIVATE PkgConfig::render_packages m)
add_executable(pipeline_statistics bench/pipeline_statistics.c)
target_link_libraries(pipeline_statistics PRIVATE vulkan)
add_executable(dump_shaders lint/dump_shaders.c)
target_link_libraries(dump_shaders PRIVATE nacci_scene)
add_library(callback_guard MODULE system/callback_guard.c)
target_link_libraries(callback_guard PRIVATE ${CMAKE_DL_LIBS})
file(GLOB mocks CONFIGURE_DEPENDS system/mocks/*.c)
foreach(source ${mocks})
  get_filename_component(name ${source} NAME_WE)
  add_library(mock_${name} MODULE ${source})
  target_link_libraries(mock_${name} PRIVATE PkgConfig::app_packages PkgConfig::render_packages PkgConfig::io_packages
                        ${CMAKE_DL_LIBS} m)
endforeach()
add_executable(midi_peer system/midi_peer.c)
target_link_libraries(midi_peer PRIVATE PkgConfig::JACK)
add_executable(link_peer system/link_peer.c)
target_link_libraries(link_peer PRIVATE nacci_io)

foreach(name changes edits)
  add_executable(soak_${name} soak/soak_${name}.c soak/usage.c)
  target_link_libraries(soak_${name} PRIVATE nacci_app)
endforeach()
add_test(NAME soak COMMAND soak_changes)
set_tests_properties(soak PROPERTIES ENVIRONMENT "${no_user_library};MESA_SHADER_CACHE_DIR=${CMAKE_BINARY_DIR}/shader-cache")

foreach(linter clang-format clang-tidy cppcheck glslang includes circles addresses shellcheck flake8 eslint tsc)
  add_test(NAME lint/${linter} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/lint/lint.sh ${linter} ${CMAKE_BINARY_DIR})
endforeach()

# These listen to sound or MIDI as it is played, so they have the machine to themselves.
set(real_time test_bridges test_devices test_flood test_midi test_network test_sound)
file(GLOB system_tests CONFIGURE_DEPENDS system/test_*.py)
foreach(script ${system_tests})
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME system/${name} COMMAND ${PYTHON} -B -m unittest ${name}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/system)
  set_tests_properties(system/${name} PROPERTIES TIMEOUT 600 ENVIRONMENT NACCI_BUILD=${CMAKE_BINARY_DIR})
  if(name IN_LIST real_time)
    set_tests_properties(system/${name} PROPERTIES RUN_SERIAL ON)
  endif()
endforeach()
# A JACK server that stops removes a database which other programs then make again, as one with a full disk must not.
set_tests_properties(system/test_film system/test_show system/test_threads PROPERTIES RESOURCE_LOCK jack)
# The longest start first.
set_tests_properties(system/test_distances system/test_soak lint/clang-tidy PROPERTIES COST 100 TIMEOUT 1200)
