package dev.engel.reports.internal.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * A folder's record of its result files: a line for each, sorted, with no times or places, so that the same run gives the
 * same bytes. The first line has a hash of the others, so a record that was cut short or edited is not believed.
 */
final class Manifest {
    static final String NAME = ".engel-manifest";

    private static final String HEADER = "engel-manifest 1 ";
    private static final int MAX_BYTES = 16 << 20;
    private static final int FIELDS = 7;
    private static final Pattern PORTABLE = Pattern.compile("[ -~&&[^\\\\:*?\"<>|]]+");

    private Manifest() {}

    static boolean canList(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return PORTABLE.matcher(name).matches()
                && FileSet.staysInside(name)
                && !lower.startsWith(".")
                && !lower.startsWith(Layout.SUPERSEDED);
    }

    static String text(Map<String, Entry> entries) {
        StringBuilder lines = new StringBuilder();
        for (Map.Entry<String, Entry> file : new TreeMap<>(entries).entrySet()) {
            Entry entry = file.getValue();
            lines.append(String.join(
                            "\t",
                            file.getKey(),
                            entry.hash(),
                            entry.group().kind().name(),
                            URLEncoder.encode(entry.group().name(), UTF_8),
                            URLEncoder.encode(entry.fit(), UTF_8),
                            entry.own() ? "written" : "found",
                            entry.bootstrap() ? "bootstrap" : "plain"))
                    .append('\n');
        }
        return sealed(lines.toString());
    }

    private static String sealed(String lines) {
        return HEADER + Sha256.of(out -> out.write(lines.getBytes(UTF_8))) + "\n" + lines;
    }

    /** Empty if the file is damaged or huge, or names anything outside its folder. */
    static Optional<Map<String, Entry>> read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            String text = new String(in.readNBytes(MAX_BYTES), UTF_8);
            String lines = text.substring(text.indexOf('\n') + 1);
            return text.equals(sealed(lines)) ? parse(lines) : Optional.empty();
        } catch (IOException | IllegalArgumentException damaged) {
            return Optional.empty();
        }
    }

    private static Optional<Map<String, Entry>> parse(String lines) {
        Map<String, Entry> entries = new TreeMap<>();
        for (String line : lines.lines().toList()) {
            String[] fields = line.split("\t", -1);
            if (fields.length != FIELDS || !canList(fields[0])) {
                return Optional.empty();
            }
            entries.put(
                    fields[0],
                    new Entry(
                            fields[1],
                            new Group(Group.Kind.valueOf(fields[2]), URLDecoder.decode(fields[3], UTF_8)),
                            URLDecoder.decode(fields[4], UTF_8),
                            fields[5].equals("written") && !fields[1].isEmpty(),
                            fields[6].equals("bootstrap")));
        }
        return Optional.of(entries);
    }
}
