package dev.engel.datasets.internal.format;

import dev.engel.InputException;
import dev.engel.datasets.internal.catalogue.ReadOptions;
import dev.engel.internal.Faults;
import dev.engel.internal.TextFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** The unpacked bytes of a data file, with the options to read it by and the place for its faults. */
final class RawFile {
    private static final int MAX_MEGABYTES = DataFile.MAX_MEGABYTES;

    private final String source;
    private final byte[] bytes;
    private final ReadOptions options;
    private final Faults faults;
    private TextFile.@Nullable Decoded decoded;
    private @Nullable Archive archive;

    private RawFile(String source, byte[] bytes, ReadOptions options, Faults faults) {
        this.source = source;
        this.bytes = bytes;
        this.options = options;
        this.faults = faults;
    }

    static RawFile of(String source, byte[] bytes, ReadOptions options, Faults faults) {
        RawFile file = new RawFile(source, bytes, options, faults);
        // Eurostat serves its tables packed with gzip.
        return file.startsWith(0x1F, 0x8B) ? new RawFile(source, gunzip(bytes, faults), options, faults) : file;
    }

    /** Nothing unless it is a zip archive, as an xlsx workbook is. */
    Optional<Archive> archive() {
        if (archive == null && startsWith('P', 'K', 3)) {
            archive = Archive.open(bytes, faults);
        }
        return Optional.ofNullable(archive);
    }

    /** A file in this archive, with faults of its own. */
    RawFile member(String name) {
        Faults own = new Faults(source + ", member " + name);
        try (InputStream in = archive().orElseThrow().open(name)) {
            return of(own.source(), unpacked(in, own), options, own);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] unpacked(InputStream in, Faults faults) throws IOException {
        byte[] plain = in.readNBytes(MAX_MEGABYTES << 20);
        if (in.read() >= 0) {
            throw faults.fatal(
                    0,
                    "the file unpacks to more than the limit of " + MAX_MEGABYTES
                            + " MB. Download a smaller selection.");
        }
        return plain;
    }

    /** Whether it was read as text in an encoding that had to be assumed. */
    boolean isGuessed() {
        return decoded != null && decoded.guessed();
    }

    private static byte[] gunzip(byte[] bytes, Faults faults) {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
            return unpacked(in, faults);
        } catch (IOException damaged) {
            InputException fault = faults.fatal(0, "this gzip file is damaged or cut short. Download it again.");
            fault.addSuppressed(damaged);
            throw fault;
        }
    }

    boolean startsWith(int... signature) {
        for (int k = 0; k < signature.length; k++) {
            if (k == bytes.length || Byte.toUnsignedInt(bytes[k]) != signature[k]) {
                return false;
            }
        }
        return true;
    }

    /**
     * The text in the stated, evident or assumed encoding.
     *
     * @throws InputException if the file is binary or blank
     */
    TextFile.Decoded decoded() {
        if (decoded == null) {
            TextFile.Decoded found = TextFile.decode(bytes, options.encoding(), source);
            if (found.text().isBlank()) {
                throw faults.fatal(0, "the file is empty. Save or download it again.");
            }
            decoded = found;
        }
        return decoded;
    }

    String text() {
        return decoded().text();
    }

    String textIn(Charset charset) {
        return TextFile.decode(bytes, Optional.of(charset), source).text();
    }

    /** The name of the encoding, with a remark if it is only assumed. */
    String describeEncoding() {
        return decoded().charset() + (decoded().guessed() ? " (assumed; the key encoding changes it)" : "");
    }

    /** What messages call the file. */
    String source() {
        return source;
    }

    byte[] bytes() {
        return bytes;
    }

    ReadOptions options() {
        return options;
    }

    Faults faults() {
        return faults;
    }
}
