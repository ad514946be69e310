package org.otsm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.List;

/** The {@code otsm} command. */
public final class Main {
    private Main() {}

    /** Runs a command, and ends the process with its status. */
    public static void main(String[] args) {
        Interruption interruption = Interruption.install();
        Terminal terminal = new Terminal(
                writer(FileDescriptor.out), writer(FileDescriptor.err), Boolean.getBoolean("otsm.terminal"));
        int status = Cli.FAILURE;
        try {
            status = new Cli(terminal, interruption::isRequested).run(List.of(args));
            terminal.out().flush();
            AbruptExit.ifWorkWasAbandoned(status);
        } finally {
            interruption.finished(status);
        }
        System.exit(status);
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(
                new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8), 1 << 16));
    }
}
