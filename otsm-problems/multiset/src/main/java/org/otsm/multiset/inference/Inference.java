package org.otsm.multiset.inference;

import java.util.Optional;

/** What was learnt beside the fit, where it was asked for. */
public record Inference(
        Optional<TauCurve> curve,
        Optional<CrossValidation> validation,
        Optional<Bootstrap> bootstrap,
        Optional<Permutations> permutations) {}
