package org.otsm.core;

import org.junit.jupiter.api.Nested;
import org.otsm.api.Problem;
import org.otsm.api.Solution;
import org.otsm.api.SolveOptions;
import org.otsm.testkit.CertificateContract;
import org.otsm.testkit.SolverContract;

/** The built-in solvers and certificates, under the contracts that any plugin can extend. */
class PluginContractsTest extends WithOtsm {
    private abstract static class BuiltInSolver extends SolverContract {
        @Override
        protected Solution solve(Problem<Solution> problem, SolveOptions options) {
            return otsm.solve(problem, options);
        }
    }

    private abstract static class BuiltInCertificate extends CertificateContract {
        @Override
        protected Solution solve(Problem<Solution> problem, SolveOptions options) {
            return otsm.solve(problem, options);
        }
    }

    @Nested
    class AutoSolver extends BuiltInSolver {
        @Override
        protected String name() {
            return "auto";
        }
    }

    @Nested
    class AcceleratedSolver extends BuiltInSolver {
        @Override
        protected String name() {
            return "accelerated";
        }
    }

    @Nested
    class PbaSolver extends BuiltInSolver {
        @Override
        protected String name() {
            return "pba";
        }
    }

    @Nested
    class TrustRegionSolver extends BuiltInSolver {
        @Override
        protected String name() {
            return "trust-region";
        }
    }

    @Nested
    class SdpSolver extends BuiltInSolver {
        @Override
        protected String name() {
            return "sdp";
        }
    }

    @Nested
    class AutoCertificate extends BuiltInCertificate {
        @Override
        protected String name() {
            return "auto";
        }
    }

    @Nested
    class WzlCertificate extends BuiltInCertificate {
        @Override
        protected String name() {
            return "wzl";
        }
    }

    @Nested
    class ExactCertificate extends BuiltInCertificate {
        @Override
        protected String name() {
            return "exact";
        }
    }

    @Nested
    class SdpCertificate extends BuiltInCertificate {
        @Override
        protected String name() {
            return "sdp";
        }
    }

    @Nested
    class LiuCertificate extends BuiltInCertificate {
        @Override
        protected String name() {
            return "liu";
        }
    }

    @Nested
    class TenBergeCertificate extends BuiltInCertificate {
        @Override
        protected String name() {
            return "ten-berge";
        }
    }
}
