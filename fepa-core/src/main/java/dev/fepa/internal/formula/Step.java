package dev.fepa.internal.formula;

/**
 * One step of a formula in postfix order: a number, a name, a reading or an operator. It pushes one
 * value, after popping its operands if it has any.
 */
interface Step {}
