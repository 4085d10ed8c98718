package dev.engel.workbench.internal;

import dev.engel.InputException;
import dev.engel.datasets.internal.catalogue.ReadOptions;
import dev.engel.datasets.internal.format.DataFile;
import dev.engel.internal.Faults;
import dev.engel.internal.TextFile;
import dev.engel.internal.document.Keyword;
import dev.engel.internal.document.TomlText;
import dev.engel.model.internal.system.Labels;
import dev.engel.reports.ExportFormat;
import dev.engel.reports.internal.document.Element;
import dev.engel.reports.internal.folder.EditedFile;
import dev.engel.reports.internal.render.HtmlPage;
import dev.engel.reports.internal.section.DataReport;
import dev.engel.workflow.DataRequest;
import dev.engel.workflow.Examples;
import dev.engel.workflow.Result;
import dev.engel.workflow.Workflow;
import dev.engel.workflow.internal.JobOutput;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The calls that open, draft and save a model's text. */
final class Documents {
    private final Workspace workspace;
    private final Optional<String> example;

    Documents(Workspace workspace, Optional<String> example) {
        this.workspace = workspace;
        this.example = example;
    }

    /** What there is to open, and what to open at first. */
    Answer start() {
        return new Answer()
                .with("folder", workspace.folder().toString())
                .with("model", workspace.first().orElse(""))
                .with("example", example.orElse(""))
                .withTexts("models", workspace.models())
                .withAll(
                        "examples",
                        Examples.names().stream()
                                .map(name -> new Answer().with("name", name).with("title", Examples.title(name))))
                .withTexts(
                        "exports",
                        Stream.of(ExportFormat.values()).map(Keyword::of).toList());
    }

    private static String read(Path file) {
        return TextFile.decode(TextFile.bytes(file, 1), Optional.empty(), file.toString())
                .text();
    }

    Answer open(String name) {
        Path file = workspace.modelFile(name);
        String version = EditedFile.version(file);
        return new Answer().with("name", name).with("text", read(file)).with("version", version);
    }

    Answer version(String name) {
        return new Answer().with("version", EditedFile.version(workspace.modelFile(name)));
    }

    /** The example's data are copied into the folder. Its text is not saved yet. */
    Answer example(String name) {
        Examples.model(name);
        Map<String, String> files =
                new LinkedHashMap<>(((JobOutput.UserFiles) Examples.copy(name).output()).files());
        String text = Objects.requireNonNull(files.remove(name + ".toml"));
        for (Map.Entry<String, String> file : files.entrySet()) {
            Path kept = workspace.keep(file.getKey(), file.getValue().getBytes(StandardCharsets.UTF_8));
            text = text.replace(TomlText.quote(file.getKey()), TomlText.quote(String.valueOf(kept.getFileName())));
        }
        return unsaved(name, text);
    }

    private Answer unsaved(String stem, String text) {
        String name = stem + ".toml";
        for (int number = 2; Files.exists(workspace.folder().resolve(name), LinkOption.NOFOLLOW_LINKS); number++) {
            name = stem + "-" + number + ".toml";
        }
        return new Answer().with("name", name).with("text", text).with("version", "");
    }

    /** Keeps a dropped file if it is of a kind that can be read, and shows what is read from it. */
    Answer drop(Workflow workflow, String name, byte[] bytes) {
        workspace.file(name);
        if (name.endsWith(".toml")) {
            return unsaved(
                    name.replaceFirst("\\.toml$", ""),
                    TextFile.decode(bytes, Optional.empty(), name).text());
        }
        new DataFile(bytes, ReadOptions.NONE, new Faults(name)).sheets();
        Path file = workspace.keep(name, bytes);
        List<Element> seen;
        try {
            JobOutput.DataView view =
                    (JobOutput.DataView) workflow.inspect(DataRequest.of(file)).output();
            seen = Stream.concat(
                            Stream.of(view.faults())
                                    .filter(faults -> !faults.isEmpty())
                                    .map(Element::caveat),
                            DataReport.summary(view).stream())
                    .toList();
        } catch (InputException noSeries) {
            seen = List.of(Element.caveat(String.valueOf(noSeries.getMessage())));
        }
        return new Answer()
                .with("file", String.valueOf(file.getFileName()))
                .with("html", HtmlPage.fragment(seen, Labels.NONE));
    }

    Answer draft(Workflow workflow, List<String> names) {
        DataRequest request =
                DataRequest.of(workspace.file(names.stream().findFirst().orElse("")));
        for (String name : names) {
            request = request.and(workspace.file(name));
        }
        Result draft = workflow.draft(request, workspace.folder());
        return unsaved(
                        draft.name(),
                        ((JobOutput.UserFiles) draft.output())
                                .files()
                                .values()
                                .iterator()
                                .next())
                .with(
                        "html",
                        HtmlPage.fragment(
                                List.of(new Element.Findings(draft.output().findings())), Labels.NONE));
    }

    /** Nothing if the file has changed on disk. Its line ends stay as they were. */
    Optional<Answer> save(String name, String text, String version) {
        Path file = workspace.modelFile(name);
        boolean windows = Files.isRegularFile(file)
                && new String(TextFile.bytes(file, 1), StandardCharsets.UTF_8).contains("\r\n");
        return EditedFile.save(file, windows ? text.replace("\n", "\r\n") : text, version)
                .map(saved -> new Answer().with("version", saved));
    }
}
