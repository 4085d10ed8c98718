package dev.engel.datasets.internal.format;

import dev.engel.InputException;
import dev.engel.internal.Faults;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.util.ZipFileZipEntrySource;

/** Opens the archive of an xlsx file within its limits. Parts stay packed until they are read. */
final class XlsxParts {
    private static final int MAX_UNPACKED_MEGABYTES = 160;
    private static final int MAX_PARTS = 1000;
    /** POI holds the lists of parts as whole documents, and a parser holds a tag or a text whole. */
    private static final int LONGEST_PIECE = 1 << 20;

    private XlsxParts() {}

    static OPCPackage open(byte[] bytes, Faults faults) throws IOException, InvalidFormatException {
        ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get();
        List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
        if (entries.size() > MAX_PARTS) {
            throw tooLarge(faults, "the workbook has more than the limit of " + MAX_PARTS + " parts");
        }
        long room = (long) MAX_UNPACKED_MEGABYTES << 20;
        for (ZipArchiveEntry entry : entries) {
            try (InputStream in = zip.getInputStream(entry)) {
                room -= measure(entry.getName(), in, room, faults);
            }
        }
        return OPCPackage.open(new ZipFileZipEntrySource(zip));
    }

    /** Counts what a part really unpacks to, since the size that a zip file declares can be false. */
    private static long measure(String name, InputStream in, long room, Faults faults) throws IOException {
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
                throw tooLarge(
                        faults, "the workbook unpacks to more than the limit of " + MAX_UNPACKED_MEGABYTES + " MB");
            }
        }
        String lower = name.toLowerCase(Locale.ROOT);
        boolean list = lower.endsWith(".rels") || lower.equals("[content_types].xml");
        if (list
                ? size > LONGEST_PIECE
                : lower.startsWith("xl/") && lower.endsWith(".xml") && longest > LONGEST_PIECE) {
            throw tooLarge(faults, "the part " + name + " has a text or a list of parts above the limit of 1 MB");
        }
        return size;
    }

    static InputException tooLarge(Faults faults, String cause) {
        return faults.fatal(0, cause + ". Copy the cells that you need to a new workbook.");
    }
}
