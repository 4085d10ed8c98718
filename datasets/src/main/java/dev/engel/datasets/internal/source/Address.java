package dev.engel.datasets.internal.source;

import dev.engel.InputException;
import dev.engel.internal.Words;
import dev.engel.internal.document.Node;
import dev.engel.internal.document.Section;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Where a source is downloaded from.
 *
 * @param query what is posted; nothing for a plain GET
 * @param file the name of the source's file, beside which its vintages are kept
 */
public record Address(String source, URI url, Optional<String> query, Path file) {
    private static final String URL = "url";
    private static final String FILE = "file";
    private static final Pattern ENDING = Pattern.compile("(?i)\\.(csv|tsv|txt|xlsx?|json|px|xml|zip|gz|dta)$");

    /** Those that a model file has, under {@code [data]} and each {@code [source.NAME]}. */
    public static List<Address> read(Section top, Function<String, Path> beside) {
        Map<String, Section> tables = new LinkedHashMap<>(Map.of(Source.MAIN, top.section(Source.MAIN)));
        if (top.isTable("source") && !top.has("households")) {
            top.section("source")
                    .keys()
                    .forEach(name ->
                            tables.putIfAbsent(name, top.section("source").section(name)));
        }
        List<Address> all = new ArrayList<>();
        tables.forEach((name, keys) -> {
            Optional<String> query = keys.text("query");
            if (!keys.has(URL)) {
                keys.refuse("query", "needs a url to be posted to.");
                return;
            }
            keys.parsed(URL, Address::parse)
                    .flatMap(url -> keys.parsed(FILE, beside).map(file -> new Address(name, url, query, file)))
                    .ifPresent(address -> {
                        Optional<Address> same = all.stream()
                                .filter(other -> other.file.equals(address.file))
                                .findFirst();
                        if (same.isEmpty()) {
                            all.add(address);
                        } else if (!same.get().url.equals(address.url)
                                || !same.get().query.equals(query)) {
                            keys.fault(
                                    URL,
                                    "is another than that of source " + same.get().source
                                            + ", which has the same file. Give each its own file.");
                        }
                    });
        });
        return all;
    }

    /** Has the keys of an address stored with a source's others. */
    public static void keep(Section source) {
        Stream.of(URL, "query").forEach(source::keep);
    }

    /** A model file in which every source that has a url also has a file, which by default is named for the model and the source. */
    public static Node.Table withFiles(Node.Table document, String stem) {
        Node.Table changed = document;
        if (lacksFile(document.table(Source.MAIN))) {
            changed = changed.with(Source.MAIN, named(document.table(Source.MAIN), stem));
        }
        for (String name : document.table("source").entries().keySet()) {
            Node.Table keys = document.table("source").table(name);
            if (lacksFile(keys)) {
                changed = changed.with(
                        "source",
                        changed.table("source")
                                .with(name, named(keys, stem + "-" + name.replaceAll("[^\\p{L}\\p{N}_-]", "_"))));
            }
        }
        return changed;
    }

    private static boolean lacksFile(Node.Table keys) {
        return keys.entries().containsKey(URL) && !keys.entries().containsKey(FILE);
    }

    private static Node.Table named(Node.Table keys, String stem) {
        Matcher ending = ENDING.matcher(
                keys.entries().get(URL) instanceof Node.Text url ? url.value().replaceFirst("[?#].*", "") : "");
        return keys.with(FILE, new Node.Text(stem + (ending.find() ? ending.group() : ".data"), keys.line()));
    }

    /** Takes an address as a browser shows it, with its brackets, spaces and letters unescaped. */
    static URI parse(String text) {
        StringBuilder escaped = new StringBuilder();
        String address = text.strip().replaceAll("%(?!\\p{XDigit}{2})", "%25");
        int path = address.indexOf('/', address.indexOf("//") + 2);
        for (byte letter : address.getBytes(StandardCharsets.UTF_8)) {
            boolean unsafe = letter <= ' '
                    || "\"<>\\^`{|}".indexOf(letter) >= 0
                    || ((letter == '[' || letter == ']') && path >= 0 && escaped.length() > path);
            escaped.append(
                    unsafe ? "%" + HexFormat.of().withUpperCase().toHexDigits(letter) : String.valueOf((char) letter));
        }
        try {
            URI url = new URI(escaped.toString());
            if (url.getHost() != null && String.valueOf(url.getScheme()).matches("(?i)https?")) {
                return url;
            }
        } catch (URISyntaxException malformed) {
            throw new InputException(
                    Words.quote(text) + " is not a valid address. Copy it whole from the office's site.", malformed);
        }
        throw new InputException(
                Words.quote(text)
                        + " is not an address that starts with https:// or http://. Name a file on this machine with the key file.");
    }

    public Vintages vintages() {
        return new Vintages(file);
    }
}
