// Figures 5, 6 and 8 to 19 and table 1 of Duval and Chaux, "Lapped transforms and hidden
// Markov models for seismic data filtering", and a comparison with our default.
//
//   ./quatsig macros/duval-chaux-2004.ijm "section=[line.sgy] output=[figures]"
//
// section  a stacked section, taken as the truth; a synthetic one by default.
//          Its central 512 x 512 samples are used, of the middle slice and first channel.
// output   the folder for the figures, table-1.csv and the two banks (default output/duval-chaux-2004)

var SIZE = 400, ZOOM_TRACES = 48, ZOOM_SAMPLES = 128;
var folder, source, section, traces, samples, rms, banks;

run("QuatSig Macro Functions");
Ext.readOptions(getArgument(), "section output");
folder = Ext.outputFolder("output/duval-chaux-2004");
setBatchMode(true);
load(Ext.option("section", ""));
banks = "" + designBank("x") + " " + designBank("y");

remappingOfALine();
remappingOfAPlane();
theSection();
oneTrace();
decomposition(12, "transform=wavelet", "Coiflet-30, three levels", "Octave bands of wavelets.");
decomposition(13, "layout=block " + banks, "Lapped 8 x 32, block layout", "The lapped transform, block by block.");
decomposition(14, "layout=dyadic " + banks, "Lapped 8 x 32, dyadic layout",
  "Figure 13 after the dyadic remapping. The paper finds it sparser than figure 12. It looks busier here: channels alternate within each band, and a little of each strong reflection leaks into the empty ones.");
basisFunctions();
bothTransforms(16, 40);
bothTransforms(18, 23.1);
table();
comparison(5);
discard(section);
setBatchMode(false);

function load(file) {
  if (file == "") {
    run("Synthetic Sample...", "name=section");
    run("Gaussian Blur...", "sigma=1.2"); // migration never images a fault as sharply as the model has it
    source = " Synthetic, slightly blurred stand-in for the paper's section.";
  } else {
    Ext.openData(file);
    source = " Data: " + File.getName(file) + ".";
  }
  whole = getImageID();
  getDimensions(width, height, channels, slices, frames);
  if (width < 16 || height < 16) exit("section must have at least 16 traces of 16 samples.");
  if (nSlices > 1) Stack.setPosition(1, floor(slices / 2) + 1, 1);
  traces = minOf(width, 512);
  samples = minOf(height, 512);
  section = cut("section", floor((width - traces) / 2), floor((height - samples) / 2), traces, samples);
  run("32-bit");
  run("Grays");
  getRawStatistics(count, mean, least, most, deviation);
  if (count < traces * samples || !(deviation > 0)) exit("section is blank or has NaN. Choose another.");
  run("Subtract...", "value=" + d2s(mean, -9));
  rms = deviation;
  discard(whole);
}

// As in the paper, each axis has a bank for the section's correlation along it. The paper gives no
// weights. These push the stop band to -44 dB, under the faintest noise of table 1; at the built-in
// bank's -39 dB, strong reflections leak into channels that would otherwise hold only noise.
function design(axis) {
  return "channels=8 length=32 image=section axis=" + axis + " analysis_weight=5000 synthesis_weight=5000 dc_weight=100000";
}

function designBank(axis) {
  file = folder + "bank-" + axis + ".txt";
  run("Design Lapped Transform...", "" + design(axis) + " file=[" + file + "]");
  close();
  discard("section-responses");
  return "bank_" + axis + "=[" + file + "]";
}

// Copies a rectangle of the active plane, which keeps its place on the axes.
function cut(title, x, y, width, height) {
  original = getImageID();
  originX = 0;
  originY = 0;
  toUnscaled(originX, originY);
  makeRectangle(x, y, width, height);
  run("Duplicate...", "title=" + title);
  run("Properties...", "origin=" + (originX - x) + "," + (originY - y));
  part = getImageID();
  selectImage(original);
  run("Select None");
  selectImage(part);
  return part;
}

function discard(image) {
  selectImage(image);
  close();
}

// Adds the active plot or drawing to the figure, and closes it.
function addPicture(label) {
  Ext.addPanel(label);
  close();
}

function addSection(image, label, reach) {
  selectImage(image);
  setMinAndMax(-reach, reach);
  Ext.addPanel(label, SIZE, SIZE, "map=grey");
}

function addWiggles(image, label, clip, height) {
  selectImage(image);
  wide = minOf(traces, ZOOM_TRACES);
  tall = minOf(samples, ZOOM_SAMPLES);
  zoom = cut("zoom", floor((traces - wide) / 3), floor((samples - tall) / 2), wide, tall);
  run("Wiggle Plot...", "clip=" + d2s(clip, -6) + " width=" + SIZE + " height=" + height);
  addPicture(label);
  discard(zoom);
}

function finish(number, columns, caption) {
  Ext.saveFigure(folder + "figure-" + number + ".png", columns, "Figure " + number + ". " + caption);
}

// Figures 5 and 6: where the remapping puts each coefficient.

function canvas(width, height) {
  newImage("drawing", "RGB white", width, height, 1);
  Property.set("quatsig.picture", "true");
  setFont("SansSerif", 12, "antialiased");
  setJustification("center");
  setLineWidth(1);
}

// The side of the square that the octave of frequency u takes from each block.
function bandSide(u) {
  side = 1;
  while (2 * side <= u) side *= 2;
  return side;
}

function remapped(u, block, blocks, side) {
  return (floor(u / side) * blocks + block) * side + u % side;
}

function useOctaveColour(u) {
  colours = newArray("#000000", "#d55e00", "#0072b2", "#009e73");
  setColor(colours[(u > 0) + (u > 1) + (u > 3)]);
}

function remappingOfALine() {
  canvas(700, 230);
  for (i = 0; i < 16; i++) {
    u = i % 8;
    above = 50 + 40 * i;
    below = 50 + 40 * remapped(u, floor(i / 8), 2, bandSide(u));
    useOctaveColour(u);
    drawLine(above, 50, below, 180);
    fillOval(above - 6, 44, 13, 13);
    fillOval(below - 6, 174, 13, 13);
    drawString(u, above, 40);
    drawString(u, below, 206);
  }
  setColor("black");
  drawString("First block", 190, 20);
  drawString("Second block", 510, 20);
  names = newArray("Low-pass", "Level 1", "Level 2", "Level 3");
  centres = newArray(70, 150, 270, 510);
  for (i = 0; i < 4; i++) drawString(names[i], centres[i], 226);
  addPicture("Dyadic remapping in one dimension");
  finish(5, 1, "Two blocks of eight coefficients, numbered by channel (top), become four octaves (bottom).");
}

function remappingOfAPlane() {
  for (dyadic = 1; dyadic >= 0; dyadic--) {
    canvas(372, 362);
    for (i = 0; i < 32 * 32; i++) {
      x = i % 32;
      y = floor(i / 32);
      highest = maxOf(x % 4, y % 4);
      if (highest == 0 || (x < 4 && y < 4)) useOctaveColour(highest);
      else if (highest == 1) setColor("#f5d7bf");
      else setColor("#cfe3f0");
      if (dyadic) {
        x = remapped(x % 4, floor(x / 4), 8, bandSide(highest));
        y = remapped(y % 4, floor(y / 4), 8, bandSide(highest));
      }
      fillRect(10 + 11 * x, 5 + 11 * y, 10, 10);
    }
    setColor("black");
    if (dyadic) {
      for (i = 0; i < 8; i++) {
        side = 88 * (1 + floor(i / 4));
        drawRect(9 + side * (i % 2), 4 + side * (floor(i / 2) % 2), side + 1, side + 1);
      }
      addPicture("Two levels of octave bands");
    } else {
      for (i = 0; i < 64; i++) drawRect(9 + 44 * (i % 8), 4 + 44 * floor(i / 8), 45, 45);
      addPicture("8 x 8 blocks of a four-channel transform");
    }
  }
  finish(6, 2, "The same coefficients in both layouts. Black squares are the blocks' means; "
    + "strong colours mark the first block, whose coefficients form three trees.");
}

// Figures 8 to 15: the data and their transforms.

function theSection() {
  addSection(section, "As an image", 3 * rms);
  addWiggles(section, "A part as wiggles", 2.5 * rms, SIZE);
  finish(8, 2, "The stacked section." + source);
}

function firstColumn() {
  values = newArray(getHeight());
  for (y = 0; y < values.length; y++) values[y] = getPixel(0, y);
  return values;
}

function oneTrace() {
  selectImage(section);
  trace = cut("trace", firstLiveTrace(), 0, 1, samples);
  amplitudes = firstColumn();
  Ext.addPlot("The first live trace", "Sample", "Amplitude", 720, 220, "");
  Ext.addCurve("", Array.getSequence(amplitudes.length), amplitudes, "");
  finish(9, 1, "A trace oscillates, which suits a transform with oscillating bases." + source);

  // A lone trace is mirrored sideways, so each halving of x only multiplies it by the root of 2.
  selectImage(trace);
  run("Lapped Transform...", "transform=wavelet");
  wavelet = firstColumn();
  close();
  blocks = wavelet.length / 8;
  selectImage(trace);
  run("Lapped Transform...", "layout=block " + banks);
  inBlocks = firstColumn();
  close();
  discard(trace);
  lapped = newArray(wavelet.length);
  for (i = 0; i < wavelet.length; i++) {
    wavelet[i] = abs(wavelet[i]) / sqrt(8 / bandSide(floor(i / blocks)));
    lapped[remapped(i % 8, floor(i / 8), blocks, bandSide(i % 8))] = abs(inBlocks[i]) / sqrt(8);
  }
  plotMagnitudes(wavelet, lapped, false);
  finish(10, 1, "The trace's coefficients, from the low-pass to the high-pass band." + source);
  Array.reverse(Array.sort(wavelet));
  Array.reverse(Array.sort(lapped));
  plotMagnitudes(wavelet, lapped, true);
  finish(11, 1, "The same, in falling order. The lower curve is the sparser." + source);
}

function firstLiveTrace() {
  for (x = 0; x < traces - 1; x++)
    for (y = 1; y < samples; y++) if (getPixel(x, y) != getPixel(x, 0)) return x;
  return x;
}

function plotMagnitudes(wavelet, lapped, sorted) {
  quantity = "Magnitude";
  style = "bottom=0";
  first = Array.copy(wavelet);
  second = Array.copy(lapped);
  if (sorted) {
    quantity = "Magnitude over RMS (dB)";
    style = "bottom=-80";
    for (i = 0; i < first.length; i++) {
      first[i] = 20 * log(maxOf(first[i] / rms, 1e-4)) / log(10);
      second[i] = 20 * log(maxOf(second[i] / rms, 1e-4)) / log(10);
    }
  }
  Ext.addPlot("Wavelet and lapped coefficients", "Coefficient", quantity, 720, 220, style + " legend=top-right");
  Ext.addCurve("Coiflet-30", Array.getSequence(first.length), first, "");
  Ext.addCurve("Lapped 8 x 32", Array.getSequence(second.length), second, "");
}

// The per cent of the active image's values that exceed a tenth of the section's RMS.
function largeShare() {
  run("Duplicate...", "title=large");
  run("Abs");
  changeValues(0, rms / 10, 0);
  changeValues(rms / 20, 3e38, 100);
  share = getValue("Mean");
  close();
  return share;
}

function decomposition(number, options, label, caption) {
  selectImage(section);
  run("Lapped Transform...", options);
  coefficients = getImageID();
  large = largeShare();
  selectImage(coefficients);
  run("Macro...", "code=[v = v / " + d2s(rms, -6) + "; if (v < 0) v = -pow(-v, 0.4); else v = pow(v, 0.4);]");
  setVoxelSize(1, 1, 1, "coefficient");
  Stack.setYUnit("coefficient");
  run("Properties...", "origin=0,0");
  Property.set("quatsig.source.x-name", "Column");
  Property.set("quatsig.source.y-name", "Row");
  setMinAndMax(-1.2, 1.2);
  Ext.addPanel(label, 512, 512, "map=grey quantity=[sign(c) |c / RMS|^0.4] unit=[]");
  close();
  finish(number, 1, caption + " Of the coefficients c, " + d2s(large, 1) + " % exceed a tenth of the section's RMS." + source);
}

function basisFunctions() {
  run("Design Lapped Transform...", design("y"));
  addPicture("Basis functions");
  selectImage("section-responses");
  addPicture("Frequency responses");
  finish(15, 2, "The orthogonal lapped transform of 8 channels and 32 taps, designed along the traces. Its coding gain is "
    + d2s(getResult("Coding gain (dB)"), 2) + " dB at their correlation of " + d2s(getResult("Rho"), 2) + "." + source);
}

// Figures 16 to 19 and table 1: denoising.

function noiseLevel(decibels) {
  return rms * pow(10, -decibels / 20);
}

function addNoise(decibels) {
  selectImage(section);
  run("Duplicate...", "title=noisy");
  random("seed", 1);
  run("Add Specified Noise...", "standard=" + d2s(noiseLevel(decibels), -6));
  return getImageID();
}

// Leaves the denoised image active, and returns its S/N.
function denoise(noisy, options, decibels) {
  selectImage(noisy);
  run("HMT Denoise...", options + " sigma=" + d2s(noiseLevel(decibels), -6));
  run("Signal-to-Noise Ratio...", "reference=[" + titleOf(section) + "]");
  return getResult("SNR (dB)");
}

function titleOf(image) {
  active = getImageID();
  selectImage(image);
  title = getTitle();
  selectImage(active);
  return title;
}

function closeResults() {
  discard("noisy-denoised");
  discard("noisy-removed");
}

function bothTransforms(number, decibels) {
  noisy = addNoise(decibels);
  wavelet = denoise(noisy, "method=wavelet", decibels);
  closeResults();
  lapped = denoise(noisy, "method=lapped " + banks, decibels);
  verdict = " Lapped transforms end " + ahead(lapped - wavelet) + " wavelets; the paper has them up to 0.8 dB ahead.";
  denoising(number, "lapped", lapped, decibels, verdict);
  denoise(noisy, "method=wavelet", decibels);
  denoising(number + 1, "wavelet", wavelet, decibels, verdict);
  discard(noisy);
}

function ahead(lead) {
  if (lead < 0) return "" + d2s(-lead, 1) + " dB behind";
  return "" + d2s(lead, 1) + " dB ahead of";
}

function denoising(number, transform, snr, decibels, verdict) {
  sigma = noiseLevel(decibels);
  addSection("noisy-denoised", "Denoised, " + d2s(snr, 1) + " dB", 3 * rms);
  addSection("noisy-removed", "Difference section", 2 * sigma);
  selectImage("noisy-denoised");
  run("Duplicate...", "title=error");
  error = getImageID();
  imageCalculator("Subtract", error, section);
  selectImage(error);
  run("Duplicate...", "title=size");
  run("Divide...", "value=" + d2s(sigma, -6));
  run("Square");
  run("Gaussian Blur...", "sigma=4");
  run("Square Root");
  Ext.addPanel("Where the error is", SIZE, SIZE, "map=magma min=0.2 max=1.1 quantity=[Local RMS error / noise] unit=[]");
  close();
  addWiggles("noisy-denoised", "A part of (a)", 2.5 * rms, 260);
  addWiggles("noisy-removed", "The same part of (b)", 2.5 * sigma, 260);
  addWiggles(error, "Its error, on the scale of (e)", 2.5 * sigma, 260);
  discard(error);
  closeResults();
  finish(number, 3, "Hidden Markov trees on the " + transform + " transform, from " + d2s(decibels, 1) + " dB."
    + verdict + " The two differ in (c) and (f), which the paper does not have." + source);
}

function table() {
  levels = newArray(21.9, 24.4, 26.0, 29.1, 34.0, 40.0, 43.0);
  methods = newArray("method=wavelet", "method=lapped " + banks, "method=best", "method=lapped");
  text = "Noisy (dB),Wavelet Coiflet-30 (dB),Lapped 8 x 32 (dB),Best (dB),Lapped with the built-in bank (dB)";
  leads = newArray(levels.length);
  snr = newArray(methods.length);
  for (i = 0; i < levels.length; i++) {
    noisy = addNoise(levels[i]);
    text += "\n" + d2s(levels[i], 1);
    for (m = 0; m < methods.length; m++) {
      snr[m] = denoise(noisy, methods[m], levels[i]);
      text += "," + d2s(snr[m], 1);
      closeResults();
    }
    leads[i] = snr[1] - snr[0];
    discard(noisy);
  }
  File.saveString(text + "\n", folder + "table-1.csv");
  print("Saved " + folder + "table-1.csv");

  rows = split(text, "\n");
  rows[0] = "Noisy,Wavelet Coiflet-30,Lapped 8 x 32,QuatSig's default,Lapped: built-in bank";
  canvas(750, 24 * rows.length + 12);
  setColor("black");
  drawLine(0, 27, 750, 27);
  for (i = 0; i < rows.length; i++) {
    cells = split(rows[i], ",");
    for (m = 0; m < cells.length; m++) drawString(cells[m], 75 + 150 * m, 24 * (i + 1) + 4 * (i > 0));
  }
  addPicture("S/N (dB) before and after denoising");
  Array.getStatistics(leads, least, most);
  Ext.saveFigure(folder + "table-1.png", 1, "Table 1, with two columns added. Lapped transforms lead wavelets by "
    + d2s(least, 1) + " to " + d2s(most, 1) + " dB, and in the paper by -0.2 to 0.8 dB. The built-in bank has a "
    + "shallower stop band, which costs where a section is nearly free of noise." + source);
}

function comparison(decibels) {
  noisy = addNoise(decibels);
  addDetail("Noisy, " + decibels + " dB");
  methods = newArray("method=wavelet", "method=lapped " + banks, "method=best");
  names = newArray("Wavelet", "Lapped", "QuatSig's default");
  for (m = 0; m < methods.length; m++) {
    snr = denoise(noisy, methods[m], decibels);
    addDetail("" + names[m] + ", " + d2s(snr, 1) + " dB");
    closeResults();
  }
  discard(noisy);
  Ext.saveFigure(folder + "comparison.png", 2, "A part of the section, with the S/N of the whole." + source);
}

function addDetail(label) {
  wide = minOf(traces, 240);
  tall = minOf(samples, 150);
  detail = cut("detail", floor((traces - wide) / 3), floor((samples - tall) / 2), wide, tall);
  setMinAndMax(-3 * rms, 3 * rms);
  Ext.addPanel(label, 300, 188);
  close();
}
