/** Rotation averaging as a plugin: a problem, its operator, and its subcommand. */
@org.jspecify.annotations.NullMarked
package org.otsm.example.rotations;
