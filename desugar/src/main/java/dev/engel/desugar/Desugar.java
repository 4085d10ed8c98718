package dev.engel.desugar;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Rewrites jars so that their lambdas, and the {@code equals} and {@code hashCode} of their records, are ordinary bytecode.
 *
 * <p>Java links each of these when it is first run, and a command that runs 1,500 of them spends a quarter of its time on that.
 * Android's D8 does the same rewriting, but it also replaces records and library methods with versions for Android.
 */
public final class Desugar {
    private static final String CLASS = ".class";

    private Desugar() {}

    /**
     * Takes the folder that has {@code engel.jar} and {@code lib}. It also lists Engel's classes in {@code lib/classes.txt}, for the
     * launcher's start-up cache. A jar that has been rewritten is left as it is.
     */
    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]);
        List<Path> jars = new ArrayList<>(List.of(folder.resolve("engel.jar")));
        // ojAlgo links 200 lambdas as it loads.
        try (DirectoryStream<Path> found = Files.newDirectoryStream(folder.resolve("lib"), "{engel,ojalgo}-*.jar")) {
            found.forEach(jars::add);
        }
        Set<String> own = new TreeSet<>();
        for (Path jar : jars) {
            rewrite(jar).stream()
                    .filter(path -> path.startsWith("dev/engel/") && path.endsWith(CLASS))
                    .forEach(path -> own.add(path.substring(0, path.length() - CLASS.length())));
        }
        Files.write(folder.resolve("lib/classes.txt"), own);
    }

    /** Gives the paths in the jar. */
    private static Set<String> rewrite(Path jar) throws IOException {
        Map<String, byte[]> entries = new LinkedHashMap<>();
        try (InputStream file = Files.newInputStream(jar);
                ZipInputStream in = new ZipInputStream(new BufferedInputStream(file))) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                entries.put(entry.getName(), in.readAllBytes());
            }
        }
        Map<String, byte[]> changed = desugared(entries);
        if (changed.isEmpty()) {
            return entries.keySet();
        }
        entries.putAll(changed);
        Path draft = jar.resolveSibling(jar.getFileName() + ".new");
        try (ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(draft)))) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                out.putNextEntry(new ZipEntry(entry.getKey()));
                out.write(entry.getValue());
            }
        }
        Files.move(draft, jar, StandardCopyOption.REPLACE_EXISTING);
        return entries.keySet();
    }

    /** The class files that are new or changed, by their paths in a jar. */
    static Map<String, byte[]> desugared(Map<String, byte[]> entries) {
        Map<String, ClassNode> classes = new LinkedHashMap<>();
        entries.forEach((path, bytes) -> {
            if (path.endsWith(CLASS) && !path.startsWith("META-INF/")) {
                ClassNode node = new ClassNode();
                new ClassReader(bytes).accept(node, 0);
                classes.put(node.name, node);
            }
        });
        Map<String, ClassNode> changed = new LinkedHashMap<>();
        for (ClassNode owner : classes.values()) {
            // A lambda's body is private, and only from Java 11 may a class call the private methods of its nest.
            if ((owner.version & 0xFFFF) < Opcodes.V11) {
                continue;
            }
            ClassNode host = owner.nestHostClass == null ? owner : requireNonNull(classes.get(owner.nestHostClass));
            for (ClassNode lambda : LambdaClasses.extract(owner, host.name)) {
                host.visitNestMember(lambda.name);
                List.of(owner, host, lambda).forEach(node -> changed.put(node.name, node));
            }
            for (MethodNode method : owner.methods) {
                if (RecordMethods.writeOut(owner, method)) {
                    changed.put(owner.name, owner);
                }
            }
        }
        Map<String, byte[]> files = new LinkedHashMap<>();
        changed.forEach((name, node) -> {
            ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
            node.accept(writer);
            files.put(name + ".class", writer.toByteArray());
        });
        return files;
    }
}
