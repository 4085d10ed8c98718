package dev.engel.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;

/** Runs several commands in one Java, which spares each of them a start. Each argument is a line of words. */
final class Commands {
    private Commands() {}

    public static void main(String[] lines) {
        PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        for (String line : lines) {
            int code = Main.execute(
                    out, out, Stream.of(line.strip().split(" +")).skip(1).toArray(String[]::new));
            if (code != Main.DONE) {
                System.exit(code);
            }
        }
        System.exit(Main.DONE);
    }
}
