pkg_check_modules(cmocka REQUIRED IMPORTED_TARGET cmocka)
# Debian's own, which is the one that sees its python3-* packages.
find_program(PYTHON python3 PATHS /usr/bin NO_DEFAULT_PATH)
find_program(PYTHON python3 REQUIRED)
file(CREATE_LINK ${CMAKE_BINARY_DIR}/share ${CMAKE_CURRENT_BINARY_DIR}/share SYMBOLIC)

add_library(unit_support STATIC unit/support.c)
target_link_libraries(unit_support PUBLIC nacci_app PkgConfig::cmocka)
file(GLOB unit_tests CONFIGURE_DEPENDS unit/test_*.c)
foreach(source ${unit_tests})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE unit_support)
  add_test(NAME unit/${name} COMMAND ${name})
  set_tests_properties(unit/${name} PROPERTIES TIMEOUT 300 ENVIRONMENT XDG_DATA_HOME=${CMAKE_CURRENT_BINARY_DIR}/none)
endforeach()

# The rest time real sound or only read the sources, so they belong to the optimised build.
if(NACCI_SANITIZE)
  return()
endif()

add_executable(textbook bench/textbook.c)
target_link_libraries(textbook PRIVATE PkgConfig::render_packages m)
add_executable(dump_shaders lint/dump_shaders.c)
target_link_libraries(dump_shaders PRIVATE nacci_scene)
add_library(callback_guard MODULE system/callback_guard.c)
target_link_libraries(callback_guard PRIVATE ${CMAKE_DL_LIBS})

foreach(linter clang-format clang-tidy cppcheck glslang shellcheck flake8)
  add_test(NAME lint/${linter} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/lint/lint.sh ${linter} ${CMAKE_BINARY_DIR})
endforeach()

file(GLOB system_tests CONFIGURE_DEPENDS system/test_*.py)
foreach(script ${system_tests})
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME system/${name} COMMAND ${PYTHON} -B -m unittest ${name}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/system)
  set_tests_properties(system/${name} PROPERTIES TIMEOUT 600 RUN_SERIAL ON ENVIRONMENT NACCI_BUILD=${CMAKE_BINARY_DIR})
endforeach()
