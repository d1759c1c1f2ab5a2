#include "plugin/base/options.h"
#include "plugin/base/memory.h"
#include "plugin/base/messages.h"
#include "plugin/base/suggest.h"

extern "C" {
#include "analysis/term/library.h"
}

plugin_options options;

const char options_help[] =
    "numfuzz proves the floating-point accuracy contracts of <numfuzz.h>.\n"
    "Each option is given as -fplugin-arg-numfuzz-NAME[=VALUE].\n"
    "  error                     make a failed contract an error\n"
    "  infer                     also give the bounds of functions without contracts\n"
    "  report=PATH               write a JSON report to a file, or into a directory\n"
    "  dump                      print each analysed function's term and types\n"
    "  inputs=any|positive       what an input without a precondition may be\n"
    "  rounding=nearest|up|down|zero|any\n"
    "                            the rounding mode at run time\n"
    "  strict                    include underflow and overflow in every claim\n"
    "  libm-ulp=NAME:ULPS[,...]  the assumed accuracy of library functions\n"
    "  effort=N                  the boxes that one bisection may examine\n"
    "  max-ops=N                 the operations that one function may unfold into\n"
    "  help, version             print this text, or the version\n";

namespace
{

const char *list_of(const char *const *words, size_t count)
{
  const char *list = format("'%s'", words[0]);
  for (size_t i = 1; i < count; i++)
    list = format("%s%s '%s'", list, i + 1 < count ? "," : " or", words[i]);
  return list;
}

/* Each reader of a value returns null, or what is wrong with it. */

template <size_t count>
const char *read_choice(const char *value, const char *const (&choices)[count], unsigned *index)
{
  suggestion closest(value);
  for (*index = 0; *index < count; ++*index) {
    if (!strcmp(value, choices[*index]))
      return nullptr;
    closest.consider(choices[*index]);
  }
  return format("the value must be %s%s", list_of(choices, count), closest.hint());
}

const char *read_inputs(const char *value)
{
  static const char *const choices[] = { "any", "positive" };
  unsigned index;
  const char *error = read_choice(value, choices, &index);
  options.analysis.positive_inputs = index == 1;
  return error;
}

const char *read_rounding(const char *value)
{
  /* In the order of nf_rounding. */
  static const char *const choices[] = { "nearest", "up", "down", "zero", "any" };
  unsigned index;
  const char *error = read_choice(value, choices, &index);
  if (!error)
    options.analysis.rounding = static_cast<nf_rounding>(index);
  options.analysis.rounding_given = true;
  return error;
}

const char *read_count(const char *value, uint64_t *count)
{
  const uint64_t most = 1000000000000;
  char *end;
  *count = strtoull(value, &end, 10);
  if (!ISDIGIT(value[0]) || *end || !*count || *count > most)
    return format("the value must be a whole number from 1 to %" PRIu64 ", in digits", most);
  return nullptr;
}

const char *read_effort(const char *value) { return read_count(value, &options.analysis.effort); }
const char *read_max_ops(const char *value) { return read_count(value, &options.analysis.max_ops); }

const char *read_report(const char *value)
{
  options.report = value;
  options.analysis.report = true;
  return nullptr;
}

const char *check_library_name(const char *name)
{
  library_function function;
  if (library_find(name, &function))
    return library_is_exact(function) ? format("'%s' is exact", name) : nullptr;
  suggestion closest(name);
  for (int i = 0; i < LIB_COUNT; i++)
    closest.consider(library_name(static_cast<library_function>(i)));
  return format("no accuracy is assumed of a function '%s'%s", name, closest.hint());
}

const char *read_ulp_override(const char *item, nf_ulp_override *result)
{
  const char *colon = strchr(item, ':');
  if (!colon)
    return format("'%s' is not of the form NAME:ULPS, such as 'exp:2'", item);
  result->name = format("%.*s", static_cast<int>(colon - item), item);
  char *end;
  result->ulps = strtod(colon + 1, &end);
  if (*end || !(result->ulps >= 0.5 && result->ulps <= 1e15))
    return format("'%s' is not a number of ulps from 0.5, which is correct rounding, to 1e15",
                  colon + 1);
  return check_library_name(result->name);
}

auto_vec<nf_ulp_override> overrides;

/* The formats of long double and _Float64x are the target's choice. */
void name_overrides_by_format()
{
  for (nf_ulp_override &item : overrides) {
    library_function function;
    if (!library_find(item.name, &function))
      continue;
    const char *stem = library_name(function), *suffix = item.name + strlen(stem);
    tree type = !strcmp(suffix, "l")      ? long_double_type_node
                : !strcmp(suffix, "f64x") ? float64x_type_node
                                          : NULL_TREE;
    for (int i = 0; type && i < NF_FORMAT_COUNT; i++)
      if (REAL_MODE_FORMAT(TYPE_MODE(type))->p == format_precision(static_cast<nf_format>(i)))
        item.name = format("%s%s", stem, library_suffix(static_cast<nf_format>(i)));
  }
}

/* The target is settled only after the options are read. */
void on_start_unit(void *, void *)
{
  name_overrides_by_format();
#ifdef TARGET_80387
  if (!TARGET_64BIT)
    library_select_i386();
#endif
}

const char *read_libm_ulp(const char *value)
{
  for (const char *item = value;; item++) {
    size_t length = strcspn(item, ",");
    nf_ulp_override next = { "", 0 };
    if (const char *error =
            read_ulp_override(format("%.*s", static_cast<int>(length), item), &next))
      return error;
    /* As with GCC's own options, the last one counts. */
    for (unsigned i = overrides.length(); i--;)
      if (!strcmp(overrides[i].name, next.name))
        overrides.ordered_remove(i);
    overrides.safe_push(next);
    options.analysis.ulps = overrides.address();
    options.analysis.ulp_count = overrides.length();
    item += length;
    if (!*item)
      return nullptr;
  }
}

const struct {
  const char *name;
  bool *flag;
  const char *(*read)(const char *value);
  const char *example;
} table[] = {
  { "error", &options.error, nullptr, nullptr },
  { "infer", &options.analysis.infer, nullptr, nullptr },
  { "dump", &options.analysis.dump, nullptr, nullptr },
  { "strict", &options.analysis.strict, nullptr, nullptr },
  { "help", &options.help, nullptr, nullptr },
  { "version", &options.version, nullptr, nullptr },
  { "report", nullptr, read_report, "report.json" },
  { "inputs", nullptr, read_inputs, "positive" },
  { "rounding", nullptr, read_rounding, "any" },
  { "libm-ulp", nullptr, read_libm_ulp, "exp:2" },
  { "effort", nullptr, read_effort, "10000" },
  { "max-ops", nullptr, read_max_ops, "50000000" },
};

const char *read_option(const char *name, const char *value)
{
  suggestion closest(name);
  for (const auto &option : table) {
    closest.consider(option.name);
    if (strcmp(name, option.name) != 0)
      continue;
    if (option.flag) {
      *option.flag = true;
      return value ? "this option takes no value" : nullptr;
    }
    if (!value || !*value)
      return format("this option needs a value, as in '%s=%s'", name, option.example);
    return option.read(value);
  }
  return format("unknown option%s",
                *closest.hint() ? closest.hint() : "; -fplugin-arg-numfuzz-help lists them");
}

} // namespace

void parse_options(const plugin_name_args *plugin)
{
  options.analysis.effort = NF_DEFAULT_EFFORT;
  options.analysis.max_ops = NF_DEFAULT_MAX_OPS;
  for (int i = 0; i < plugin->argc; i++) {
    const plugin_argument &argument = plugin->argv[i];
    if (const char *error = read_option(argument.key, argument.value))
      post(MESSAGE_ERROR, UNKNOWN_LOCATION,
           format("-fplugin-arg-%s-%s%s%s: %s", plugin->base_name, argument.key,
                  argument.value ? "=" : "", argument.value ? argument.value : "", error));
  }
  register_callback(plugin->base_name, PLUGIN_START_UNIT, on_start_unit, nullptr);
}
