export const HELP = `Lampion: an IDE for LAMMPS scripts, with an engine of its own.

  lampion [open] [FILE or FOLDER]            Open the IDE
  lampion serve [FILE or FOLDER] [--port N]  Serve the IDE on this machine's loopback address
  lampion -in FILE [flags]                   Run a script, as lmp does; with no -in, read standard input
  lampion run FILE [-var NAME VALUE...]      Run a script as the IDE does, and record it in History
  lampion run FILE --sweep NAME=VALUES       Run it once for each value: T=1,1.5,2 or T=1..2..0.25
  lampion run FILE --on PROFILE [--ranks N]  Run it in LAMMPS: lammps, mpi, or a Slurm profile; --detach leaves the job
  lampion run --attach                       Follow the Slurm jobs that were left, and fetch their results
  lampion profiles [check PROFILE]           List the run profiles, or ask the LAMMPS of one what it has
  lampion history COMMAND ...                Search, compare, export and repeat past runs; --help lists the commands
  lampion check [--json] [--dry-run] FILE... Report mistakes without running anything
  lampion format [--check] FILE...           Align the columns of scripts, in place
  lampion lsp                                The language server, on standard input and output
  lampion -restart2data RESTART DATA ...     Turn a restart file into a data file; takes write_data's keywords
  lampion -restart2dump RESTART GROUP ...    Turn a restart file into a dump; takes write_dump's arguments
  lampion -restart2info RESTART              Say what a restart file holds
  lampion --version

Flags for running a script:
  -var NAME VALUE...          Set an index variable (-v)
  -log FILE|none              Where the log goes; log.lammps by default (-l)
  -screen FILE|none           Where screen output goes (-sc)
  -echo none|screen|log|both  Where commands are echoed (-e)
  -skiprun                    Execute every command but run, minimize and rerun (-sr)
  --threads N                 The most threads to use, by default one a core; a small system takes fewer

-suffix, -package, -cite and -nocite are accepted and change no result.`;
