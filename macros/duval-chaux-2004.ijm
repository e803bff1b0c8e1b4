// Figures 5, 6 and 8 to 19 and table 1 of Duval and Chaux, "Lapped transforms and hidden
// Markov models for seismic data filtering", and a comparison with the best method.
//
//   ./quatsig macros/duval-chaux-2004.ijm "section=[line.sgy] output=[figures]"
//
// section  a stacked section, taken as the truth; a synthetic one by default.
//          Its central 512 x 512 samples are used, of the middle slice and first channel.
// output   the folder for the figures and table-1.csv (default output/duval-chaux-2004)

var SIZE = 400, ZOOM_TRACES = 48, ZOOM_SAMPLES = 128;
var folder, source, section, traces, samples, rms;

run("QuatSig Macro Functions");
Ext.readOptions(getArgument(), "section output");
folder = Ext.outputFolder("output/duval-chaux-2004");
setBatchMode(true);
load(Ext.option("section", ""));

remappingOfALine();
remappingOfAPlane();
theSection();
oneTrace();
decomposition(12, "transform=wavelet", "Coiflet-30, three levels", "Octave bands of wavelets.");
decomposition(13, "layout=block", "Lapped 8 x 32, block layout", "The lapped transform, block by block.");
decomposition(14, "layout=dyadic", "Lapped 8 x 32, dyadic layout", "Figure 13 after the dyadic remapping.");
basisFunctions();
denoising(16, "lapped", 40);
denoising(17, "wavelet", 40);
denoising(18, "lapped", 23.1);
denoising(19, "wavelet", 23.1);
table();
comparison(5);
discard(section);
setBatchMode(false);

function load(file) {
  if (file == "") {
    run("Synthetic Sample...", "name=section");
    run("Gaussian Blur...", "sigma=1.2"); // migration never images a fault as sharply as the model has it
    source = " Synthetic stand-in for the paper's section.";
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
  Ext.addPanel(label, SIZE, SIZE);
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

function newPlot(xLabel, yLabel) {
  Plot.create("plot", xLabel, yLabel);
  Plot.setFrameSize(720, 220);
}

function addPlot(label) {
  Plot.show();
  addPicture(label);
}

function oneTrace() {
  selectImage(section);
  trace = cut("trace", firstLiveTrace(), 0, 1, samples);
  amplitudes = firstColumn();
  newPlot("Sample", "Amplitude");
  Plot.add("line", amplitudes);
  addPlot("The first live trace");
  finish(9, 1, "A trace oscillates, which suits a transform with oscillating bases." + source);

  // A lone trace is mirrored sideways, so each halving of x only multiplies it by the root of 2.
  selectImage(trace);
  run("Lapped Transform...", "transform=wavelet");
  wavelet = firstColumn();
  close();
  blocks = wavelet.length / 8;
  selectImage(trace);
  run("Lapped Transform...", "layout=block");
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
  Array.getStatistics(Array.concat(wavelet, lapped), least, most);
  newPlot("Coefficient", "Magnitude");
  Plot.setColor("#0072b2");
  Plot.add("line", wavelet);
  Plot.setColor("#d55e00");
  Plot.add("line", lapped);
  Plot.setColor("black");
  Plot.setLegend("Coiflet-30\nLapped 8 x 32", "top-right");
  Plot.setLimits(0, wavelet.length, sorted * most / 1e4, 1.05 * most);
  if (sorted) Plot.setLogScaleY(true);
  addPlot("Wavelet and lapped coefficients");
}

function decomposition(number, options, label, caption) {
  selectImage(section);
  run("Lapped Transform...", options);
  run("Macro...", "code=[v = v / " + d2s(rms, -6) + "; if (v < 0) v = -pow(-v, 0.4); else v = pow(v, 0.4);]");
  setVoxelSize(1, 1, 1, "coefficient");
  Stack.setYUnit("coefficient");
  run("Properties...", "origin=0,0");
  Property.set("quatsig.source.x-name", "Column");
  Property.set("quatsig.source.y-name", "Row");
  setMinAndMax(-1.2, 1.2);
  Ext.addPanel(label, 512, 512);
  close();
  finish(number, 1, caption + " Each coefficient c is shown as sign(c) |c / RMS|^0.4." + source);
}

function basisFunctions() {
  run("Design Lapped Transform...", "channels=8 length=32");
  addPicture("Basis functions");
  selectImage("orthogonal-8x32-responses");
  addPicture("Frequency responses");
  finish(15, 2, "The orthogonal lapped transform of 8 channels and 32 taps. Its coding gain is "
    + d2s(getResult("Coding gain (dB)"), 2) + " dB at a correlation of 0.95.");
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
function denoise(noisy, method, decibels) {
  selectImage(noisy);
  run("HMT Denoise...", "method=" + method + " sigma=" + d2s(noiseLevel(decibels), -6));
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

function denoising(number, method, decibels) {
  noisy = addNoise(decibels);
  snr = denoise(noisy, method, decibels);
  addSection("noisy-denoised", "Denoised, " + d2s(snr, 1) + " dB", 3 * rms);
  selectImage("noisy-removed");
  removed = getValue("StdDev");
  addSection("noisy-removed", "Difference section", 1.5 * removed);
  addWiggles("noisy-denoised", "A part of (a)", 2.5 * rms, 260);
  addWiggles("noisy-removed", "The same part of (b)", 3 * removed, 260);
  closeResults();
  discard(noisy);
  finish(number, 2, "Hidden Markov trees on the " + method + " transform, from " + d2s(decibels, 1)
    + " dB. Any reflector in the difference section is signal that was lost." + source);
}

function table() {
  levels = newArray(21.9, 24.4, 26.0, 29.1, 34.0, 40.0, 43.0);
  methods = newArray("wavelet", "lapped", "best");
  text = "Noisy (dB),Wavelet Coiflet-30 (dB),Lapped 8 x 32 (dB),Best (dB)";
  for (i = 0; i < levels.length; i++) {
    noisy = addNoise(levels[i]);
    text += "\n" + d2s(levels[i], 1);
    for (m = 0; m < methods.length; m++) {
      snr = denoise(noisy, methods[m], levels[i]);
      text += "," + d2s(snr, 1);
      closeResults();
    }
    discard(noisy);
  }
  File.saveString(text + "\n", folder + "table-1.csv");
  print("Saved " + folder + "table-1.csv");

  rows = split(text, "\n");
  canvas(640, 24 * rows.length + 12);
  setColor("black");
  drawLine(0, 27, 640, 27);
  for (i = 0; i < rows.length; i++) {
    cells = split(rows[i], ",");
    for (m = 0; m < cells.length; m++) drawString(cells[m], 80 + 160 * m, 24 * (i + 1) + 4 * (i > 0));
  }
  addPicture("S/N after denoising");
  Ext.saveFigure(folder + "table-1.png", 1, "Table 1, with the best method added." + source);
}

function comparison(decibels) {
  noisy = addNoise(decibels);
  addDetail("Noisy, " + decibels + " dB");
  methods = newArray("wavelet", "lapped", "best");
  for (m = 0; m < methods.length; m++) {
    snr = denoise(noisy, methods[m], decibels);
    addDetail("" + methods[m] + ", " + d2s(snr, 1) + " dB");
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
