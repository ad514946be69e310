/**
 * From a posed problem to its verdict. {@link org.otsm.core.Otsm} finds the plugins, and hands each problem a {@code Run}. That checks and reduces the
 * trace sum, and calls a start and a solver. The {@code Judge} holds their point against a certificate's bound, by the {@code Margin}.
 */
package org.otsm.core;
