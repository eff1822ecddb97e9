add_subdirectory(jinja)

target_sources(libsdkgen PRIVATE
  api.c
  explain.c
  export/cmake.c
  export/exporter.c
  export/ide/baseline.c
  export/ide/elements.c
  export/ide/iar.c
  export/ide/ide.c
  export/ide/lists.c
  export/ide/own_options.c
  export/ide/relocate.c
  export/ide/update.c
  export/ide/update_setting.c
  export/ide/uvision.c
  export/ide/xml.c
  export/ide/xml_tree.c
  export/json.c
  export/make.c
  export/presets.c
  export/quote.c
  export/seed_rename.c
  export/solution.c
  export/templates.c
  export/unused_templates.c
  export/tool_fit.c
  export/view.c
  export/view_groups.c
  export/view_options.c
  export/view_paths.c
  export/view_steps.c
  output/commit.c
  output/confine.c
  output/copies.c
  output/decide.c
  output/decide_config.c
  output/decide_shared.c
  output/follow_files.c
  output/follow_instance.c
  output/follow_values.c
  output/header_values.c
  output/home_output.c
  output/journal.c
  output/lines.c
  output/merge.c
  output/merge_check.c
  output/merge_header.c
  output/merge_lines.c
  output/merge_macros.c
  output/merge_spellings.c
  output/merge_strays.c
  output/output.c
  output/reconcile_c.c
  output/records.c
  output/reconcile_file.c
  output/retire.c
  output/seen_warnings.c
  output/settings.c
  output/state.c
  output/unified_diff.c
  output/unset_pins.c
  output/users_values.c
  output/write_state.c
  run/choices.c
  run/choices_read.c
  run/choices_write.c
  run/compilers.c
  run/edit_checks.c
  run/find_output.c
  run/for_build.c
  run/formats.c
  run/found_results.c
  run/generators.c
  run/hidden_edits.c
  run/option_table.c
  run/options.c
  run/output_folder.c
  run/places.c
  run/render.c
  run/resolve.c
  run/run.c
  run/saved_options.c
  run/sdk_choice.c
  run/tool_run.c
  run/validate.c
  run/workspace.c)

add_library(sdkgen_cli OBJECT
  cli/arguments.c
  cli/build.c
  cli/check.c
  cli/choices.c
  cli/components.c
  cli/config.c
  cli/foreground_posix.c
  cli/generate.c
  cli/graph.c
  cli/help.c
  cli/known_sdks.c
  cli/list.c
  cli/locate.c
  cli/main.c
  cli/menu/browser.c
  cli/menu/columns.c
  cli/menu/describe.c
  cli/menu/dialogs.c
  cli/menu/editing.c
  cli/menu/field.c
  cli/menu/menu.c
  cli/menu/rows.c
  cli/menu/screen.c
  cli/menu/scroll.c
  cli/menu/session.c
  cli/new.c
  cli/print.c
  cli/settings.c
  cli/settle.c
  cli/slc/spellings.c
  cli/slc/slconf.c
  cli/slc/slconf_find.c
  cli/summary.c
  cli/terminal_posix.c
  cli/upgrade.c
  cli/user.c
  cli/why.c)
set_source_files_properties(cli/foreground_posix.c cli/terminal_posix.c PROPERTIES
  COMPILE_DEFINITIONS _DEFAULT_SOURCE)
set_source_files_properties(cli/menu/columns.c cli/menu/screen.c PROPERTIES
  COMPILE_DEFINITIONS "_DEFAULT_SOURCE;_XOPEN_SOURCE=600")
pkg_check_modules(CURSES REQUIRED IMPORTED_TARGET ncursesw>=5.9)
target_link_libraries(sdkgen_cli PUBLIC libsdkgen PRIVATE sdkgen_internal PkgConfig::CURSES)

add_executable(sdkgen)
target_link_libraries(sdkgen PRIVATE sdkgen_cli sdkgen_internal)
set_target_properties(sdkgen PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
