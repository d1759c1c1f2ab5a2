#include "plugin/findings.h"
#include "plugin/base/memory.h"

namespace
{

template <typename list, typename item> void append(list &to, const item &added)
{
  item *items = allocate<item>(to.count + 1);
  for (size_t i = 0; i < to.count; i++)
    items[i] = to.items[i];
  items[to.count] = added;
  to.items = items;
  to.capacity = ++to.count;
}

bool same_text(const char *a, const char *b) { return a == b || (a && b && !strcmp(a, b)); }

bool has_failed(const nf_finding &finding) { return nf_verdict_fails(finding.verdict); }

bool is_looser(const nf_findings *a, const nf_findings *b)
{
  for (int kind = 0; kind < NF_ERROR_KINDS; kind++) {
    const nf_bound &x = a->errors[kind], &y = b->errors[kind];
    if (x.text && y.text && !same_text(x.text, y.text))
      return x.reason || (y.is_constant && (!x.is_constant || x.value > y.value));
  }
  return false;
}

void add_finding(nf_findings *to, const nf_finding &added)
{
  for (size_t i = 0; i < to->contracts.count; i++) {
    nf_finding &known = to->contracts.items[i];
    if (known.location != added.location || !same_text(known.attribute, added.attribute) ||
        !same_text(known.subject, added.subject) || !same_text(known.declared, added.declared))
      continue;
    if (!has_failed(known) && added.verdict != NF_PROVED && added.verdict != known.verdict)
      known = added;
    return;
  }
  append(to->contracts, added);
}

void add_assumption(nf_findings *to, const char *added)
{
  for (size_t i = 0; i < to->assumes.count; i++)
    if (same_text(to->assumes.items[i], added))
      return;
  append(to->assumes, added);
}

} // namespace

nf_findings *join_findings(nf_findings *at_run_time, nf_findings *when_constant)
{
  for (size_t i = 0; i < when_constant->contracts.count; i++) {
    nf_finding finding = when_constant->contracts.items[i];
    if (has_failed(finding))
      append(finding.notes, nf_note{ 0, "this is when it is evaluated in a constant expression" });
    add_finding(at_run_time, finding);
  }
  for (size_t i = 0; i < when_constant->assumes.count; i++)
    add_assumption(at_run_time, when_constant->assumes.items[i]);
  if (!is_looser(when_constant, at_run_time))
    return at_run_time;
  when_constant->contracts = at_run_time->contracts;
  when_constant->assumes = at_run_time->assumes;
  return when_constant;
}
