# What `cmake --install` and the .deb hold besides the program.
include(GNUInstallDirs)

install(TARGETS shadelab)
if(SHADELAB_IMPORTER)
    install(TARGETS shadelab-import DESTINATION ${CMAKE_INSTALL_LIBEXECDIR}/shadelab)
endif()
if(WIN32)
    install(TARGETS shadelab_console)
endif()
if(NOT CMAKE_SYSTEM_NAME STREQUAL Linux)
    return()
endif()
install(FILES shadelab.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES shadelab.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
install(FILES preset.schema.json DESTINATION ${CMAKE_INSTALL_DATADIR}/shadelab)
install(FILES shadelab.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME shadelab)
install(FILES shadelab.zsh DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions RENAME _shadelab)
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/third_party/LICENSES.md TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC PATTERN make EXCLUDE)

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS shadelab.1)
execute_process(COMMAND gzip -9nc ${CMAKE_CURRENT_SOURCE_DIR}/shadelab.1
    OUTPUT_FILE ${CMAKE_CURRENT_BINARY_DIR}/shadelab.1.gz COMMAND_ERROR_IS_FATAL ANY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/shadelab.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

# These are compiled into the program, so their terms travel with it, in the words of the packages it was built from.
foreach(package libimgui-dev libstb-dev libfast-float-dev libglm-dev nlohmann-json3-dev libcli11-dev libutfcpp-dev
        python3-glad fonts-inter fonts-jetbrains-mono)
    if(EXISTS /usr/share/doc/${package}/copyright)
        file(REAL_PATH /usr/share/doc/${package}/copyright terms)
        install(FILES ${terms} DESTINATION ${CMAKE_INSTALL_DOCDIR}/licenses RENAME ${package}.txt)
    else()
        message(WARNING "The licence of ${package} was not found: add it to any copy of shadelab that you pass on.")
    endif()
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The shadelab project <shadelab@localhost>" CACHE STRING "The package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "interactive lab for lighting shaders")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Edit GLSL live, toggle Gouraud or Phong interpolation and Phong or Blinn
specular, compare lighting models side by side, and save presets as JSON.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# SDL loads these at run time, where dpkg-shlibdeps cannot see them. EGL and Mesa are what draws with no display.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libgl1, libegl1, libegl-mesa0, libgl1-mesa-dri")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "fonts-noto-cjk")
include(CPack)
