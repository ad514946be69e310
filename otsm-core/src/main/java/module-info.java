/** The entry point {@link org.otsm.core.Otsm}, with the built-in manifolds, starts and solvers. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("requires-transitive-automatic")
module org.otsm.core {
    requires transitive org.otsm.api;
    requires transitive com.google.guice;
    // Guice has no descriptor, so nothing else would resolve what it needs.
    requires com.google.common;
    requires jakarta.inject;

    exports org.otsm.core;

    uses org.otsm.api.command.ProblemType;
    uses org.otsm.api.command.Tool;
    uses org.otsm.api.linalg.Backend;
    uses org.otsm.api.model.Manifold;
    uses org.otsm.api.spi.Certificate;
    uses org.otsm.api.spi.Solver;
    uses org.otsm.api.spi.Start;

    provides org.otsm.api.model.Manifold with
            org.otsm.core.manifold.Stiefel,
            org.otsm.core.manifold.Rotations;
    provides org.otsm.api.spi.Start with
            org.otsm.core.start.AutoStart,
            org.otsm.core.start.IdentityStart,
            org.otsm.core.start.TenBergeStart,
            org.otsm.core.start.ShapiroBothaStart,
            org.otsm.core.start.LiuWangWangStart,
            org.otsm.core.start.RandomStart;
    provides org.otsm.api.spi.Solver with
            org.otsm.core.solver.AutoSolver,
            org.otsm.core.solver.AcceleratedSolver,
            org.otsm.core.solver.ProximalSolver,
            org.otsm.core.solver.TrustRegionSolver,
            org.otsm.core.solver.RelaxationSolver;
}
