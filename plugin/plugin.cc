/* The entry point, and the moments at which the plugin acts. */
#include "plugin/base/memory.h"
#include "plugin/base/messages.h"
#include "plugin/base/options.h"
#include "plugin/flags/arithmetic.h"
#include "plugin/handlers/clause.h"
#include "plugin/handlers/declarations.h"
#include "plugin/unit.h"
#include "langhooks.h"
#include "plugin.h"
#include "plugin-version.h"

#define EXPORTED __attribute__((visibility("default")))

EXPORTED int plugin_is_GPL_compatible;

extern void (*lang_post_pch_load)() FRONT_END_SYMBOL;

namespace
{

/* Identifiers are replaced by those of a precompiled header, so this one shows how it was built. */
const char presence_marker[] = "numfuzz was loaded";

void (*parse_file)();
void (*after_header)();

void on_precompiled_header()
{
  if (after_header)
    after_header();
  restore_declarations();
  if (maybe_get_identifier(presence_marker) || !file_mentions_attributes())
    return;
  post(MESSAGE_FAILURE, input_location,
       "a precompiled header was built without the plugin, so its contracts are lost and were not "
       "checked; build it with the same -fplugin option [numfuzz-unchecked]");
  show_messages();
}

/* No plugin event marks the end of parsing, which is the last moment at which unused inline
   functions exist, and the only one under -fsyntax-only. */
void parse_and_check()
{
  get_identifier(presence_marker);
  after_header = lang_post_pch_load;
  lang_post_pch_load = on_precompiled_header;
  parse_file();
  /* The bodies in a precompiled header are checked in each file that uses it. */
  check_unit(is_precompiling_header());
}

void on_attributes(void *, void *) { register_clause_attributes(); }

void on_optimisation(void *, void *)
{
  if (file_has_clauses())
    remove_clauses();
}

void on_finish(void *, void *) { arena_free(&unit_arena); }

/* Nothing but the C library can be trusted here: the compiler's own types may differ. */
bool is_built_for(const plugin_name_args *plugin, const plugin_gcc_version *running)
{
  if (!strcmp(running->basever, gcc_version.basever) &&
      !strcmp(running->datestamp, gcc_version.datestamp) &&
      !strcmp(running->revision, gcc_version.revision) &&
      !strcmp(running->configuration_arguments, gcc_version.configuration_arguments))
    return true;
  const char *driver = getenv("COLLECT_GCC");
  (void)fprintf(stderr,
                "numfuzz: %s was built for GCC %s (%s), and this is %sGCC %s\n"
                "numfuzz: rebuild it in numfuzz's source folder with: make GCC=%s\n",
                plugin->full_name, gcc_version.basever, NUMFUZZ_GCC,
                strcmp(running->basever, gcc_version.basever) ? "" : "another build of ",
                running->basever, driver ? driver : "<this compiler>");
  return false;
}

/* Standard output may be where the assembly, or the preprocessed source, is going. */
void print_information()
{
  FILE *stream = asm_file_name && !strcmp(asm_file_name, "-") ? stderr : stdout;
  if (options.version)
    (void)fprintf(stream, "numfuzz %s for GCC %s\n", NUMFUZZ_VERSION, gcc_version.basever);
  if (options.help)
    (void)fputs(options_help, stream);
}

} // namespace

EXPORTED int plugin_init(plugin_name_args *plugin, plugin_gcc_version *version)
{
  if (!is_built_for(plugin, version))
    return 1;
  const char *name = plugin->base_name;
  static plugin_info information = { NUMFUZZ_VERSION, options_help };
  register_callback(name, PLUGIN_INFO, nullptr, &information);
  register_callback(name, PLUGIN_FINISH, on_finish, nullptr);
  parse_options(plugin);
  show_messages();
  /* At link time, and in other languages, there is no source with contracts. */
  if (&lang_post_pch_load == nullptr)
    return 0;
  print_information();
  register_callback(name, PLUGIN_ATTRIBUTES, on_attributes, nullptr);
  register_callback(name, PLUGIN_ALL_IPA_PASSES_START, on_optimisation, nullptr);
  watch_declarations(name, note_redeclaration);
  parse_file = lang_hooks.parse_file;
  lang_hooks.parse_file = parse_and_check;
  return 0;
}
