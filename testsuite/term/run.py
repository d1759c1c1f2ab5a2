"""Runs terms against compiled functions: see docs/term-test.md."""
import argparse
import json
import os
import platform
import re
import shlex
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from pathlib import Path

from grammar import Function, generate

HERE = Path(__file__).resolve().parent
INCLUDES = [f'-I{HERE.parents[1] / "attributes"}', f'-I{HERE / "inputs"}']
PRELUDE = '#include "prelude.h"\n#include "layouts.h"\n'
UNSEEN = ['unseen', 'callees']  # The files of inputs/ that are linked, and not shown to the plugin.
BATCH = 200  # Consecutive seeds that share a configuration, and one compilation.
LEAST_SHARE = 0.5  # Of the generated functions, that must have a result compared.
MAX_SHRUNK = 5
MAX_ERROR_LINES = 5
TRAP_UNDEFINED = ['-O2', '-fsanitize=undefined,float-cast-overflow',
                  '-fsanitize-undefined-trap-on-error']


@dataclass(frozen=True)
class Configuration:
    flags: str
    rounding: str = ''
    mixes_flags: bool = False
    fuses: bool = False  # It needs a processor with FMA.


CONFIGURATIONS = {
    'O0': Configuration('-O0'),
    'O2': Configuration('-O2'),
    'fma': Configuration('-O2 -mfma', fuses=True),
    'mixed': Configuration('-O2', mixes_flags=True),
    'up': Configuration('-O1', 'up'),
    'flush': Configuration('-Ofast -fno-fast-math'),
    'O0-any': Configuration('-O0 -frounding-math'),
    'x87': Configuration('-O1 -mfpmath=387'),
    'up-honoured': Configuration('-O2 -frounding-math', 'up'),
    'O1': Configuration('-O1 -fno-math-errno -fwrapv'),
    'down': Configuration('-O2 -fno-trapping-math', 'down'),
    'lto': Configuration('-O2 -flto -mfma', fuses=True),
    'O0-zero': Configuration('-O0', 'zero'),
    'mixed-fma': Configuration('-O1 -fexpensive-optimizations', mixes_flags=True, fuses=True),
    'O0-flush': Configuration('-O0 -ffast-math -fno-unsafe-math-optimizations'),
}


@dataclass
class Outcome:
    name: str
    runs: int = 0
    compared: int = 0
    error: str | None = None
    skipped: str | None = None
    fault: dict[str, str] | None = None


@dataclass
class Tally:
    functions: int = 0
    compared: int = 0
    runs: int = 0
    failed: int = 0
    skipped: Counter[str] = field(default_factory=Counter)

    def add(self, outcome: Outcome) -> None:
        self.functions += 1
        self.runs += outcome.runs
        self.compared += outcome.compared > 0
        self.failed += bool(outcome.fault or outcome.error)
        if outcome.skipped:
            self.skipped[outcome.skipped] += 1


class Tester:
    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self.options = options
        self.folder = folder
        self.compiler = shlex.split(options.compiler)
        self.unseen = [str(folder / f'{name}.o') for name in UNSEEN]
        self.tally = Tally()
        for name, output in zip(UNSEEN, self.unseen):
            subprocess.run([*self.compiler, *INCLUDES, '-fPIC', '-c', HERE / f'inputs/{name}.c',
                            '-o', output], check=True)

    def flags(self, configuration: Configuration) -> list[str]:
        return [*configuration.flags.split(), *shlex.split(self.options.flags)]

    def examine(self, source: Path, configuration: Configuration, is_users: bool) -> list[Outcome]:
        """Compiles the source, then has the test's plugin run that against its terms."""
        with tempfile.TemporaryDirectory(dir=self.folder) as folder:
            library, checked, log = (f'{folder}/{name}' for name in ('code.so', 'ub.so', 'log'))
            Path(log).touch()
            common = [*self.compiler, *INCLUDES, '-fPIC', '-fno-semantic-interposition',
                      '-fno-asynchronous-unwind-tables', str(source), *self.flags(configuration)]
            link = ['-w', '-pipe', '-shared', '-Wl,-Bsymbolic', *self.unseen, '-lm', '-o']
            run = ['-fsyntax-only', f'-fplugin={self.options.plugin.resolve()}']
            if configuration.rounding:
                run.append(f'-fplugin-arg-numfuzz-rounding={configuration.rounding}')
            commands = [[*link, library], run]
            if is_users:
                run.append('-fplugin-arg-numfuzz-infer')
                commands.insert(0, [*TRAP_UNDEFINED, *link, checked])
            environment = {**os.environ, 'TERM_TEST_LIBRARY': library, 'TERM_TEST_LOG': log,
                           'TERM_TEST_CHECKED': checked if is_users else '',
                           'TERM_TEST_RUNS': str(self.options.runs)}
            for command in commands:
                done = subprocess.run(common + command, env=environment, text=True,
                                      errors='replace', capture_output=True)
                if done.returncode or 'numfuzz-unchecked' in done.stderr:
                    lines = re.findall(r'.*(?:error|unchecked).*', done.stderr) or [done.stderr]
                    return [Outcome(source.name, error='\n'.join(lines[:MAX_ERROR_LINES]))]
            return [Outcome(**json.loads(line)) for line in Path(log).read_text().splitlines()]

    def examine_generated(self, functions: list[Function], name: str) -> list[Outcome]:
        source = self.folder / f'{functions[0].name}.c'
        source.write_text(PRELUDE + ''.join(f.source() for f in functions))
        outcomes = self.examine(source, CONFIGURATIONS[name], is_users=False)
        source.unlink()
        return outcomes

    def shrink(self, function: Function, name: str) -> tuple[Function, Outcome] | None:
        """Deletes statements for as long as it still fails. None if it does not fail alone."""
        found = None
        candidates = [function]
        while candidates:
            renamed = {f'{function.name}_{i}': each for i, each in enumerate(candidates)}
            outcomes = self.examine_generated(
                [replace(each, name=new) for new, each in renamed.items()], name)
            failure = next((outcome for outcome in outcomes if outcome.fault), None)
            if not failure or not failure.fault:
                break
            smaller = renamed[failure.name]
            fault = {key: text.replace(failure.name, function.name)
                     for key, text in failure.fault.items()}
            found = smaller, Outcome(function.name, fault=fault)
            lines = smaller.statements
            candidates = [replace(smaller, statements=lines[:i] + lines[i + 1:])
                          for i in range(len(lines))]
            candidates += [replace(smaller, result='s')] * (smaller.result != 's')
        return found

    def report(self, outcome: Outcome, name: str, source: str, arguments: str) -> None:
        print(f'FAIL: {outcome.name} ({name}): ', end='')
        if outcome.fault:
            through = outcome.fault['through']
            print(f'in {through} ' * (through != outcome.name) + outcome.fault['what'])
            print(f'{source}input: {outcome.fault["input"]}\n{outcome.fault["term"].rstrip()}')
        else:
            print(outcome.error)
        options = self.options
        command = ['python3', '-B', sys.argv[0], '--compiler', options.compiler, '--plugin',
                   str(options.plugin), '--runs', str(options.runs), '--configuration', name,
                   *[f'--flags={options.flags}'] * bool(options.flags)]
        print(f'flags: {shlex.join(self.flags(CONFIGURATIONS[name]))}')
        print(f'repeat: {shlex.join(command)} {arguments}\n', flush=True)

    def test_file(self, path: Path, names: list[str]) -> None:
        for name in names:
            for outcome in self.examine(path, CONFIGURATIONS[name], is_users=True):
                self.tally.add(outcome)
                if outcome.fault or outcome.error:
                    self.report(outcome, name, '', shlex.quote(str(path)))

    def test_batch(self, seeds: range,
                   names: list[str]) -> tuple[str, list[Function], list[Outcome]]:
        name = names[seeds.start // BATCH % len(names)]
        configuration = CONFIGURATIONS[name]
        target = 'target("fma")' if configuration.fuses else 'target("sse4.1")'
        functions = [generate(seed, configuration.mixes_flags, target) for seed in seeds]
        return name, functions, self.examine_generated(functions, name)

    def test_seeds(self, first: int, end: int, names: list[str]) -> None:
        batches = [range(max(start, first), min(start + BATCH, end))
                   for start in range(first - first % BATCH, end, BATCH)]
        with ThreadPoolExecutor(self.options.jobs) as pool:
            results = pool.map(lambda seeds: self.test_batch(seeds, names), batches)
            for seeds, (name, functions, outcomes) in zip(batches, results):
                by_name = {function.name: function for function in functions}
                for outcome in outcomes:
                    self.tally.add(outcome)
                    if outcome.fault or outcome.error:
                        self.report_generated(outcome, name, by_name.get(outcome.name), seeds)

    def report_generated(self, outcome: Outcome, name: str, function: Function | None,
                         seeds: range) -> None:
        if function and outcome.fault and self.tally.failed <= self.options.shrink:
            if shrunk := self.shrink(function, name):
                seed = int(function.name[1:])
                (function, outcome), seeds = shrunk, range(seed, seed + 1)
        self.report(outcome, name, function.source() if function else '',
                    f'--seed {seeds.start} --count {len(seeds)}')


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument('files', nargs='*', type=Path, help='C files, in place of random ones')
    parser.add_argument('--plugin', required=True, type=Path, help="the test's build of it")
    parser.add_argument('--compiler', default='gcc')
    parser.add_argument('--seed', type=int, default=0, help='of the first function')
    parser.add_argument('--count', type=int, default=BATCH * len(CONFIGURATIONS))
    parser.add_argument('--runs', type=int, default=16, help='inputs for each function')
    parser.add_argument('--jobs', type=int, default=1, help='batches at a time')
    parser.add_argument('--shrink', type=int, default=MAX_SHRUNK, help='how many failures')
    parser.add_argument('--configuration', action='append', choices=CONFIGURATIONS)
    parser.add_argument('--flags', default='', help='more for the compiler: --flags=-O3')
    options = parser.parse_args()
    if options.seed < 0 or min(options.count, options.runs, options.jobs) < 1:
        parser.error('the seed must not be negative, and counts must be positive')
    return options


def main() -> int:
    options = parse_options()
    if platform.machine() != 'x86_64':
        print('The term test needs x86-64.')
        return 1
    has_fma = 'fma' in Path('/proc/cpuinfo').read_text().split()
    names = options.configuration or [name for name, configuration in CONFIGURATIONS.items()
                                      if has_fma or not configuration.fuses]
    with tempfile.TemporaryDirectory() as folder:
        try:
            tester = Tester(options, Path(folder))
        except (OSError, subprocess.CalledProcessError) as error:
            print(f'FAIL: the compiler does not run: {error}')
            return 1
        for path in options.files:
            tester.test_file(path, names)
        if not options.files:
            tester.test_seeds(options.seed, options.seed + options.count, names)
    tally = tester.tally
    print(f'{tally.functions} functions, {tally.compared} with a result compared, '
          f'{tally.runs} runs')
    for reason, count in tally.skipped.most_common():
        print(f'{count} not run: {reason}')
    passed = tally.functions - tally.failed
    enough = 1 if options.files or options.count < BATCH // 2 else LEAST_SHARE * options.count
    if tally.compared < enough and not tally.failed:
        print('FAIL: too few functions had a result compared')
        tally.failed += 1
    print(f'{passed} passed, {tally.failed} failed')
    return int(tally.failed > 0)


if __name__ == '__main__':
    sys.exit(main())
