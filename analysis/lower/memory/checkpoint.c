#include "analysis/lower/memory/checkpoint.h"
#include "analysis/lower/memory/inputs.h"

struct checkpoint machine_checkpoint(const struct machine *machine)
{
  return (struct checkpoint){ term_mark(machine->term), machine->loads.entries.count,
                              machine->reloads.count, machine->result.unmet.count };
}

void machine_rewind(struct machine *machine, struct checkpoint checkpoint)
{
  inputs_forget(machine, checkpoint.term.inputs);
  term_rewind(machine->term, checkpoint.term);
  memo_truncate(&machine->loads, checkpoint.loads);
  machine->reloads.count = checkpoint.reloads;
  machine->result.unmet.count = checkpoint.unmet;
}
