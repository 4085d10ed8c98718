package dev.engel.desugar;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

class DesugarTest {
    private static final String PACKAGE = "dev/engel/desugar/";

    @TempDir
    Path folder;

    private Path jar;

    @BeforeEach
    void packAndRewrite() throws IOException, URISyntaxException {
        jar = folder.resolve("engel.jar");
        Files.createDirectory(folder.resolve("lib"));
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar));
                DirectoryStream<Path> classes = Files.newDirectoryStream(
                        Path.of(Samples.class.getResource("Samples.class").toURI())
                                .getParent(),
                        "Samples*")) {
            out.putNextEntry(new ZipEntry("note.txt"));
            out.write("kept".getBytes(StandardCharsets.UTF_8));
            for (Path file : classes) {
                out.putNextEntry(new ZipEntry(PACKAGE + file.getFileName()));
                Files.copy(file, out);
            }
        }
        Desugar.main(new String[] {folder.toString()});
    }

    @Test
    void rewrittenClassesGiveWhatJavaGives() throws IOException, ReflectiveOperationException {
        try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
            Supplier<?> rewritten = (Supplier<?>)
                    loader.loadClass(Samples.class.getName()).getConstructor().newInstance();
            assertThat(rewritten.get()).isEqualTo(new Samples().get());
            assertThat(loader.getResourceAsStream("note.txt")).hasContent("kept");
        }
    }

    @Test
    void onlyTheTextOfARecordIsLeftToBeLinked() throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (entry.getName().endsWith(".class")) {
                    ClassNode node = new ClassNode();
                    new ClassReader(zip.getInputStream(entry)).accept(node, 0);
                    assertThat(node.methods.stream().filter(method -> !method.name.equals("toString")))
                            .allSatisfy(method ->
                                    assertThat(method.instructions).noneMatch(InvokeDynamicInsnNode.class::isInstance));
                }
            }
        }
        assertThat(Files.readAllLines(folder.resolve("lib/classes.txt")))
                .contains(PACKAGE + "Samples", PACKAGE + "Samples$$Lambda0");
    }

    @Test
    void aSecondRunChangesNothing() throws IOException {
        byte[] before = Files.readAllBytes(jar);
        Desugar.main(new String[] {folder.toString()});
        assertThat(jar).hasBinaryContent(before);
    }
}
