package dev.engel.datasets.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.engel.InputException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Reads Stata's {@code .dta} formats 110 to 115 and 117 to 119, which Stata describes under {@code help dta}. */
final class StataFile {
    private static final String TAGGED = "<stata_dta><header><release>";
    private static final int OLDEST = 110;
    private static final int NEWEST = 119;
    private static final int FIRST_TAGGED = 117;
    private static final int FIRST_UNICODE = 118;

    /** The codes of the types since format 117. Smaller ones are the lengths of texts. */
    private static final int LONG_TEXT = 32_768;

    private static final int DOUBLE = 65_526;
    private static final int FLOAT = 65_527;
    private static final int LONG = 65_528;
    private static final int INT = 65_529;
    private static final int BYTE = 65_530;

    private final ByteBuffer in;
    private final int release;
    private final Charset charset;
    private final boolean tagged;
    private int count;
    private long rows;

    private StataFile(RawFile file, int release) {
        this.in = ByteBuffer.wrap(file.bytes());
        this.release = release;
        this.tagged = release >= FIRST_TAGGED;
        this.charset =
                release >= FIRST_UNICODE ? UTF_8 : file.options().encoding().orElse(Charset.forName("windows-1252"));
    }

    static boolean recognises(byte[] bytes) {
        return new String(bytes, 0, Math.min(bytes.length, TAGGED.length()), ISO_8859_1).equals(TAGGED)
                || (bytes.length > 4
                        && bytes[0] >= 102
                        && bytes[0] < FIRST_TAGGED
                        && (bytes[1] == 1 || bytes[1] == 2)
                        && bytes[2] == 1);
    }

    static StataTable read(RawFile file) {
        try {
            int release = file.bytes()[0] == '<'
                    ? Integer.parseInt(new String(file.bytes(), TAGGED.length(), 3, ISO_8859_1))
                    : file.bytes()[0];
            if (release < OLDEST || release > NEWEST) {
                throw file.faults()
                        .fatal(
                                0,
                                "this is a Stata file of format " + release + ", and Engel reads " + OLDEST + " to "
                                        + NEWEST + ". In Stata, write it with export delimited.");
            }
            return new StataFile(file, release).table();
        } catch (BufferUnderflowException
                | IndexOutOfBoundsException
                | IllegalArgumentException
                | NegativeArraySizeException damaged) {
            InputException fault =
                    file.faults().fatal(0, "this Stata file is damaged or cut short. Save or download it again.");
            fault.addSuppressed(damaged);
            throw fault;
        }
    }

    private StataTable table() {
        header();
        int nameLength = release >= FIRST_UNICODE ? 129 : 33;
        enter("variable_types");
        int[] types = IntStream.range(0, count).map(k -> type()).toArray();
        List<String> names = texts("varnames", nameLength);
        enter("sortlist");
        skip((count + 1L) * (release == NEWEST ? 4 : 2));
        List<String> formats = texts("formats", release >= FIRST_UNICODE ? 57 : release >= 114 ? 49 : 12);
        List<String> labelNames = texts("value_label_names", nameLength);
        texts("variable_labels", release >= FIRST_UNICODE ? 321 : 81);
        characteristics();
        enter("data");
        int start = in.position();
        int width = Arrays.stream(types).map(StataFile::width).sum();
        if (rows < 1 || count < 1 || rows > in.remaining() / width) {
            throw new IllegalArgumentException("The rows are not there");
        }
        skip(rows * width);
        Map<Long, String> longTexts = longTexts();
        Map<String, Map<Integer, String>> labels = valueLabels(nameLength);
        List<StataTable.Variable> variables = new ArrayList<>();
        int offset = start;
        for (int k = 0; k < count; k++) {
            int type = types[k];
            int first = offset;
            IntStream places = IntStream.range(0, (int) rows).map(row -> first + row * width);
            variables.add(
                    type <= LONG_TEXT
                            ? new StataTable.Variable(
                                    names.get(k),
                                    "",
                                    new double[0],
                                    places.mapToObj(at -> type == LONG_TEXT ? longText(at, longTexts) : text(at, type))
                                            .toList(),
                                    Map.of())
                            : new StataTable.Variable(
                                    names.get(k),
                                    formats.get(k),
                                    places.mapToDouble(at -> number(at, type)).toArray(),
                                    List.of(),
                                    labels.getOrDefault(labelNames.get(k), Map.of())));
            offset += width(type);
        }
        return new StataTable(release, (int) rows, variables);
    }

    private void header() {
        if (!tagged) {
            in.order(in.get(1) == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                    .position(4);
            count = Short.toUnsignedInt(in.getShort());
            rows = in.getInt();
            skip(81 + 18);
            return;
        }
        in.position(TAGGED.length() + 3);
        enter("byteorder");
        in.order(text(3).equals("MSF") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        enter("K");
        count = release == NEWEST ? in.getInt() : Short.toUnsignedInt(in.getShort());
        enter("N");
        rows = release >= FIRST_UNICODE ? in.getLong() : Integer.toUnsignedLong(in.getInt());
        enter("label");
        skip(release >= FIRST_UNICODE ? Short.toUnsignedInt(in.getShort()) : Byte.toUnsignedInt(in.get()));
        enter("timestamp");
        skip(Byte.toUnsignedInt(in.get()));
        enter("map");
        skip(14 * Long.BYTES);
    }

    private int type() {
        if (tagged) {
            return Short.toUnsignedInt(in.getShort());
        }
        int code = Byte.toUnsignedInt(in.get());
        if (release == OLDEST) {
            return code > 0x7F ? code - 0x7F : BYTE - "bilfd".indexOf(code);
        }
        return code > 250 ? BYTE - (code - 251) : code;
    }

    private static int width(int type) {
        return switch (type) {
            case BYTE -> 1;
            case INT -> 2;
            case LONG, FLOAT -> 4;
            case DOUBLE, LONG_TEXT -> 8;
            default -> {
                if (type < 1 || type > 2045) {
                    throw new IllegalArgumentException("No type " + type);
                }
                yield type;
            }
        };
    }

    /** The highest values of each type stand for the missing ones. Before format 113 there is only one of those. */
    private double number(int at, int type) {
        int spare = release < 113 ? 1 : 27;
        return switch (type) {
            case BYTE -> upTo(in.get(at), Byte.MAX_VALUE - spare);
            case INT -> upTo(in.getShort(at), Short.MAX_VALUE - spare);
            case LONG -> upTo(in.getInt(at), Integer.MAX_VALUE - spare);
            case FLOAT -> upTo(in.getFloat(at), Math.nextDown(0x1p127));
            default -> upTo(in.getDouble(at), Math.nextDown(0x1p1023));
        };
    }

    private static double upTo(double value, double highest) {
        return value <= highest && Double.isFinite(value) ? value : Double.NaN;
    }

    private void characteristics() {
        if (tagged) {
            enter("characteristics");
            while (accept("<ch>")) {
                skip(in.getInt());
                accept("</ch>");
            }
            return;
        }
        boolean more = true;
        while (more) {
            more = in.get() != 0;
            skip(in.getInt());
        }
    }

    /** A long text is found by the variable and the row where it first stands, packed into eight bytes. */
    private String longText(int at, Map<Long, String> texts) {
        // ReadStat, and so R's haven, packs format 119 as it does 118.
        return texts.getOrDefault(
                reference(at, release == FIRST_TAGGED ? 32 : release == FIRST_UNICODE ? 16 : 24),
                release == NEWEST ? texts.getOrDefault(reference(at, 16), "") : "");
    }

    private long reference(int at, int bits) {
        long both = in.getLong(at);
        return in.order().equals(ByteOrder.LITTLE_ENDIAN)
                ? key(both & ((1L << bits) - 1), both >>> bits)
                : key(both >>> (64 - bits), both & ((1L << (64 - bits)) - 1));
    }

    private static long key(long variable, long row) {
        return (row << 24) + variable;
    }

    private Map<Long, String> longTexts() {
        Map<Long, String> texts = new HashMap<>();
        enter("strls");
        while (tagged && accept("GSO")) {
            long key = key(in.getInt(), release == FIRST_TAGGED ? in.getInt() : in.getLong());
            skip(1);
            texts.put(key, text(in.getInt()));
        }
        return texts;
    }

    private Map<String, Map<Integer, String>> valueLabels(int nameLength) {
        Map<String, Map<Integer, String>> all = new HashMap<>();
        enter("value_labels");
        while (tagged ? accept("<lbl>") : in.remaining() > nameLength) {
            skip(4);
            String name = text(nameLength);
            skip(3);
            int entries = in.getInt();
            int size = in.getInt();
            int offsets = in.position();
            skip(8L * entries);
            int start = in.position();
            skip(size);
            Map<Integer, String> labels = new HashMap<>();
            for (int k = 0; k < entries; k++) {
                int offset = in.getInt(offsets + 4 * k);
                labels.put(in.getInt(offsets + 4 * (entries + k)), text(start + offset, Math.min(size - offset, 244)));
            }
            all.put(name, labels);
            accept("</lbl>");
        }
        return all;
    }

    /** Goes past the closing tags before an opening one, and past that. */
    private void enter(String tag) {
        while (tagged && accept("</")) {
            while (in.get() != '>') {
                Objects.checkIndex(in.position(), in.limit());
            }
        }
        if (tagged && !accept("<" + tag + ">")) {
            throw new IllegalArgumentException("No " + tag);
        }
    }

    private boolean accept(String text) {
        boolean there = in.remaining() >= text.length()
                && new String(in.array(), in.position(), text.length(), ISO_8859_1).equals(text);
        skip(there ? text.length() : 0);
        return there;
    }

    private void skip(long bytes) {
        if (bytes < 0 || bytes > in.remaining()) {
            throw new BufferUnderflowException();
        }
        in.position(in.position() + (int) bytes);
    }

    private List<String> texts(String tag, int length) {
        enter(tag);
        return IntStream.range(0, count).mapToObj(k -> text(length)).toList();
    }

    private String text(int length) {
        skip(length);
        return text(in.position() - length, length);
    }

    /** A text ends at its first zero. */
    private String text(int at, int length) {
        int end = at;
        while (end < at + length && in.get(end) != 0) {
            end++;
        }
        return new String(in.array(), at, end - at, charset);
    }
}
