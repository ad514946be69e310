package org.otsm.procrustes.command;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.otsm.api.Problem;
import org.otsm.api.command.Arguments;
import org.otsm.api.command.Option;
import org.otsm.api.command.ProblemType;
import org.otsm.api.spi.Context;
import org.otsm.api.table.Metadata;
import org.otsm.procrustes.Landmarks;
import org.otsm.procrustes.Procrustes;
import org.otsm.procrustes.ProcrustesResult;
import org.otsm.procrustes.format.LandmarkReader;

/** The subcommand {@code procrustes}. */
public final class ProcrustesType implements ProblemType {
    private static final Option<Procrustes.Scale> SCALE =
            Option.choice("scale", Procrustes.Scale.class, "Keep the sizes (the default), make them 1, or fit them.");
    private static final Option<Boolean> REFLECT = Option.flag("reflect", "Allow reflections.");
    private static final Option<Procrustes.Slide> SLIDE = Option.choice(
            "slide",
            Procrustes.Slide.class,
            "Slide the semilandmarks of the files' curves, or of --sliders and --surface (default with those: bending).");
    private static final Option<Path> SLIDERS =
            Option.file("sliders", "A table of the points on curves, with the columns before, slide and after.");
    private static final Option<Path> SURFACE = Option.file("surface", "A list of the points that slide on a surface.");
    private static final Option<Integer> PASSES =
            Option.integer("slide-passes", "How often to slide (default: 3; geomorph makes 9).");
    private static final Option<Path> LINKS =
            Option.file("links", "A wireframe for the figures: two landmarks in each row.");
    private static final Option<Path> METADATA =
            Option.file("metadata", "A table of facts about the specimens, matched by id or image.");
    private static final Option<String> GROUP =
            Option.text("group", "COLUMN", "Give each group's mean shape, and colour the figures.");
    private static final Option<String> ANOVA = Option.text(
            "anova", "FORMULA", "Test sequential terms by Procrustes ANOVA, as in 'log(size)+species*site'.");
    private static final Option<Integer> PERMUTATIONS =
            Option.integer("permutations", "The permutations of the ANOVA (default: 999).");

    @Override
    public String name() {
        return "procrustes";
    }

    @Override
    public String description() {
        return "Superimpose configurations of landmarks";
    }

    @Override
    public String inputs() {
        return "TPS, NTS, Morphologika, 3D Slicer, StereoMorph, Landmark Editor, MorphoJ, PDB, mmCIF, long or wide tables, or an (m, n, d) .npy array; or one table for each configuration.";
    }

    @Override
    public List<Option<?>> options() {
        return Stream.concat(
                        Stream.of(
                                SCALE,
                                REFLECT,
                                SLIDE,
                                SLIDERS,
                                SURFACE,
                                PASSES,
                                LINKS,
                                METADATA,
                                GROUP,
                                ANOVA,
                                PERMUTATIONS),
                        LandmarkOptions.ALL.stream())
                .toList();
    }

    @Override
    public Problem<ProcrustesResult> create(Arguments arguments) {
        return session -> {
            boolean slides =
                    arguments.has(SLIDE) || arguments.has(SLIDERS) || arguments.has(SURFACE) || arguments.has(PASSES);
            Procrustes analysis = Procrustes.of(landmarks(arguments, slides, session))
                    .scale(arguments.get(SCALE).orElse(Procrustes.Scale.NONE))
                    .reflect(arguments.has(REFLECT))
                    .missing(LandmarkOptions.missing(arguments));
            analysis = slides ? analysis.slide(arguments.get(SLIDE).orElse(Procrustes.Slide.BENDING)) : analysis;
            analysis = arguments.get(PASSES).map(analysis::slidePasses).orElse(analysis);
            analysis = arguments
                    .get(METADATA)
                    .map(arguments.inputs()::sideTable)
                    .map(Metadata::read)
                    .map(analysis::metadata)
                    .orElse(analysis);
            analysis = arguments.get(GROUP).map(analysis::group).orElse(analysis);
            analysis = arguments.get(ANOVA).map(analysis::anova).orElse(analysis);
            if (arguments.has(PERMUTATIONS) && !arguments.has(ANOVA)) {
                session.warn("--permutations has no effect without --anova");
            }
            return arguments
                    .get(PERMUTATIONS)
                    .map(analysis::permutations)
                    .orElse(analysis)
                    .solve(session);
        };
    }

    private static Landmarks landmarks(Arguments arguments, boolean slides, Context context) {
        LandmarkReader reader = LandmarkOptions.reader(arguments, slides && !arguments.has(SLIDERS), context::warn);
        Landmarks read = reader.read(arguments.files());
        Landmarks curved = arguments
                .get(SLIDERS)
                .map(table -> reader.withSliders(read, table))
                .orElse(read);
        Landmarks slid = arguments
                .get(SURFACE)
                .map(table -> reader.withSurface(curved, table))
                .orElse(curved);
        return arguments.get(LINKS).map(table -> reader.withLinks(slid, table)).orElse(slid);
    }
}
