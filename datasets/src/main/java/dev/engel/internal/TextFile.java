package dev.engel.internal;

import static java.util.Objects.requireNonNull;

import dev.engel.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/** The one place where input files become text. */
public final class TextFile {
    private static final int MEGABYTE = 1 << 20;
    private static final String FENCE = "```";

    private TextFile() {}

    /**
     * Reads UTF-8, UTF-16 or, failing those, Windows-1252, with every line ending as a line feed.
     *
     * @param megabytes the size above which the file is refused
     */
    public static String read(Path file, int megabytes) {
        return decode(bytes(file, megabytes), Optional.empty(), file.toString()).text();
    }

    /**
     * Text with its encoding.
     *
     * @param guessed whether nothing showed the encoding, so that Windows-1252 was assumed
     */
    public record Decoded(String text, Charset charset, boolean guessed) {}

    /** Decodes as {@link #read} does, unless the encoding is stated. */
    public static Decoded decode(byte[] bytes, Optional<Charset> stated, String file) {
        Optional<Charset> known = stated.or(() -> evident(bytes));
        Charset charset = known.orElseGet(() -> Charset.forName("windows-1252"));
        String text = new String(bytes, charset);
        if (text.indexOf('\0') >= 0) {
            throw new InputException(file + ": this is not a text file. Save it as plain text in UTF-8.");
        }
        return new Decoded(
                unfenced((text.startsWith("\uFEFF") ? text.substring(1) : text)
                        .replace("\r\n", "\n")
                        .replace('\r', '\n')),
                charset,
                known.isEmpty());
    }

    /** What to say of a file whose encoding was guessed. */
    public static String assumption(String file) {
        return file + " is not in UTF-8, so the encoding Windows-1252 was assumed.";
    }

    /** Text copied from Markdown can keep its code fence. The first line is left empty so that the others keep their numbers. */
    private static String unfenced(String text) {
        if (!text.startsWith(FENCE)) {
            return text;
        }
        int start = text.indexOf('\n');
        int end = text.lastIndexOf("\n" + FENCE);
        return end >= 0 && text.substring(end).strip().equals(FENCE) ? text.substring(start, end + 1) : text;
    }

    /** A UTF-8 file that is packaged beside a class. */
    public static String resource(Class<?> owner, String name) {
        try (InputStream in = requireNonNull(owner.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Something that reads a stream. */
    public interface StreamReader<T> {
        T read(InputStream in) throws IOException;
    }

    /** The whole of a file, refused above a size. */
    public static byte[] bytes(Path file, int megabytes) {
        // A pipe has no size beforehand, so the limit is checked again as it is read.
        byte[] bytes = open(file, megabytes, in -> in.readNBytes(megabytes * MEGABYTE + 1));
        if (bytes.length > megabytes * MEGABYTE) {
            throw tooLarge(file, megabytes);
        }
        return bytes;
    }

    private static InputException tooLarge(Path file, int megabytes) {
        return new InputException(
                file + ": the file is larger than the limit of " + megabytes + " MB. Keep only what the model needs.");
    }

    /** Hands a file to a reader, with plain messages for a file that is absent, unreadable or above a size. */
    public static <T> T open(Path file, int megabytes, StreamReader<T> reader) {
        if (Files.isDirectory(file)) {
            throw new InputException(file + ": this is a folder. Name a file in it.");
        }

        try (InputStream in = Files.newInputStream(file)) {
            if (Files.size(file) > (long) megabytes * MEGABYTE) {
                throw tooLarge(file, megabytes);
            }
            return reader.read(in);
        } catch (NoSuchFileException e) {
            throw new InputException(file + ": there is no such file. Check the path.", e);
        } catch (AccessDeniedException e) {
            throw new InputException(file + ": you lack permission to read the file.", e);
        } catch (IOException e) {
            throw new InputException(file + ": the file cannot be read (" + e.getMessage() + ").", e);
        }
    }

    private static Optional<Charset> evident(byte[] bytes) {
        if (bytes.length >= 2) {
            if ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || (bytes[0] != 0 && bytes[1] == 0)) {
                return Optional.of(StandardCharsets.UTF_16LE);
            }
            if ((bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || (bytes[0] == 0 && bytes[1] != 0)) {
                return Optional.of(StandardCharsets.UTF_16BE);
            }
        }
        try {
            StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return Optional.of(StandardCharsets.UTF_8);
        } catch (CharacterCodingException notUtf8) {
            return Optional.empty();
        }
    }

    /** A path that is relative to a settings file. */
    public static Path beside(Path settings, String name) {
        try {
            Path path = settings.resolveSibling(name);
            // A model that was written on Windows is to run anywhere.
            return name.contains("\\") && !Files.exists(path) ? settings.resolveSibling(name.replace('\\', '/')) : path;
        } catch (InvalidPathException e) {
            throw new InputException(Words.quote(name) + " is not a valid path here.", e);
        }
    }
}
