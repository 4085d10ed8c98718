package dev.engel.datasets.internal.format;

import dev.engel.InputException;
import dev.engel.internal.Faults;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** A zip archive within its limits: an xlsx workbook, or data files that were packed. Members stay packed until they are read. */
final class Archive {
    private static final int MAX_UNPACKED_MEGABYTES = 160;
    private static final int MAX_PARTS = 1000;

    /** A parser holds a tag or a text whole. */
    private static final int LONGEST_PIECE = 1 << 20;

    private final ZipFile zip;
    private final Map<String, ZipArchiveEntry> members = new LinkedHashMap<>();
    private final Faults faults;

    private Archive(ZipFile zip, Faults faults) {
        this.zip = zip;
        this.faults = faults;
    }

    static Archive open(byte[] bytes, Faults faults) {
        try {
            Archive archive = new Archive(
                    ZipFile.builder()
                            .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                            .get(),
                    faults);
            Collections.list(archive.zip.getEntries()).stream()
                    .filter(entry -> !entry.isDirectory())
                    .forEach(entry -> archive.members.put(entry.getName().replace('\\', '/'), entry));
            archive.checkSize();
            return archive;
        } catch (IOException | IllegalArgumentException damaged) {
            InputException fault = faults.fatal(
                    0,
                    "this cannot be read as an Excel workbook or a zip archive. It may be damaged, cut short or protected"
                            + " by a password. Download it again.");
            fault.addSuppressed(damaged);
            throw fault;
        }
    }

    private void checkSize() throws IOException {
        if (members.size() > MAX_PARTS) {
            throw tooLarge("has more than the limit of " + MAX_PARTS + " parts");
        }
        long room = (long) MAX_UNPACKED_MEGABYTES << 20;
        for (String name : members.keySet()) {
            try (InputStream in = open(name)) {
                room -= measure(name, in, room);
            }
        }
    }

    /** Counts what a part really unpacks to, since the size that a zip file declares can be false. */
    private long measure(String name, InputStream in, long room) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long size = 0;
        long tag = 0;
        long longest = 0;
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            for (int k = 0; k < count; k++) {
                tag = buffer[k] == '<' ? size + k : tag;
            }
            size += count;
            longest = Math.max(longest, size - tag);
            if (size > room) {
                throw tooLarge("unpacks to more than the limit of " + MAX_UNPACKED_MEGABYTES + " MB");
            }
        }
        String lower = name.toLowerCase(Locale.ROOT);
        boolean list = lower.endsWith(".rels") || lower.equals("[content_types].xml");
        if (list
                ? size > LONGEST_PIECE
                : lower.startsWith("xl/") && lower.endsWith(".xml") && longest > LONGEST_PIECE) {
            throw tooLarge("has a text or a list of parts above the limit of 1 MB, in " + name);
        }
        return size;
    }

    InputException tooLarge(String cause) {
        return faults.fatal(
                0,
                isOffice()
                        ? "the workbook " + cause + ". Copy the cells that you need to a new workbook."
                        : "the archive " + cause + ". Unpack the file that you need.");
    }

    /** Whether it is a document of Microsoft Office. */
    boolean isOffice() {
        return find("_rels/.rels").isPresent();
    }

    List<String> names() {
        return List.copyOf(members.keySet());
    }

    private Optional<ZipArchiveEntry> find(String name) {
        return Optional.ofNullable(members.get(name))
                .or(() -> members.entrySet().stream()
                        .filter(one -> one.getKey().equalsIgnoreCase(name))
                        .map(Map.Entry::getValue)
                        .findFirst());
    }

    InputStream open(String name) throws IOException {
        return zip.getInputStream(find(name).orElseThrow(() -> new IOException("There is no part " + name)));
    }
}
