/**
 * Made-up data with known answers, for examples, figures and tests. Start at {@link
 * org.quatsig.synthetic.Sample}.
 */
package org.quatsig.synthetic;
