// Runs Pythia 8.3 with the given files of settings, and writes its events as HepMC3 to standard output. It reads the Les
// Houches events that the settings name in one pass, so they can come through a pipe.

#include <unistd.h>

#include <cstdlib>
#include <iostream>
#include <sstream>
#include <stdexcept>
#include <string>

#include "Pythia8/Pythia.h"
#include "Pythia8Plugins/HepMC3.h"

using Pythia8::Pythia;
using std::runtime_error;
using std::string;
using std::to_string;

// Pythia takes a file that is cut short for a whole one. This hands it only whole events, and looks for the last line.
class LesHouchesInput : public std::streambuf {
 public:
  string header;
  long events = 0;
  bool cutShort = false;

  explicit LesHouchesInput(const string& name) : file(name.c_str()) {
    if (!file.rdbuf()->is_open()) throw runtime_error("Cannot open " + name + ", which Beams:LHEF names.");
    if (name == "/dev/stdin" && isatty(STDIN_FILENO)) throw runtime_error("The events must come through a pipe.");
    if (file.peek() == EOF) throw runtime_error("No events came from " + name + ".");
    if (file.peek() != '<')
      throw runtime_error(name + " is no Les Houches file, plain or gzipped. Give jetrecoil events --format lhe.");
    if (!readThrough("</init>")) throw runtime_error("The input is cut short before its first event.");
    header = block;
  }

 private:
  Pythia8::igzstream file;
  string block;
  bool ended = false;

  bool readThrough(const string& closingTag) {
    block.clear();
    for (string line; getline(file, line);) {
      block += line + '\n';
      if (!line.empty()) ended = line == "</LesHouchesEvents>";
      if (line != closingTag) continue;
      setg(&block[0], &block[0], &block[0] + block.size());
      return true;
    }
    setg(nullptr, nullptr, nullptr);
    cutShort = !ended;
    return false;
  }

  int underflow() override {
    if (!readThrough("</event>")) return EOF;
    events++;
    return traits_type::to_int_type(block[0]);
  }
};

// Pythia puts AUX_ before the names of a Les Houches file's weights, and Rivet drops weights of such a name.
std::vector<string> weightNames(const Pythia& pythia) {
  std::vector<string> names = pythia.info.weightNameVector();
  for (string& name : names)
    if (name.rfind("AUX_", 0) == 0) name.erase(0, 4);
  return names;
}

// Returns the number of events written. Without an input, Pythia makes its own.
long generate(Pythia& pythia, std::istream* input, std::ostream& output) {
  if (!pythia.init()) throw runtime_error("Pythia cannot start with these settings and events.");
  auto run = std::make_shared<HepMC3::GenRunInfo>();
  HepMC3::WriterAscii writer(output);
  HepMC3::Pythia8ToHepMC3 converter;
  long written = 0, failures = 0;
  while (written < pythia.mode("Main:numberOfEvents") && !(input && input->peek() == EOF)) {
    if (!pythia.next()) {
      if (pythia.info.atEndOfFile()) break;
      if (++failures > pythia.mode("Main:timesAllowErrors")) throw runtime_error("Pythia has failed on too many events.");
      continue;
    }
    if (written++ == 0) run->set_weight_names(weightNames(pythia));
    HepMC3::GenEvent event(run);
    converter.fill_next_event(pythia, event);
    writer.write_event(event);
    if (!output) break;
  }
  writer.close();
  if (!output.flush()) throw runtime_error("Cannot write the events.");
  return written;
}

void warnOfSecondShower(Pythia& pythia, bool protons) {
  bool outgoing = pythia.flag("PartonLevel:FSR");
  if (protons ? pythia.flag("PartonLevel:ISR") || (outgoing && pythia.flag("PartonLevel:FSRinProcess"))
              : outgoing && !pythia.flag("Beams:strictLHEFscale"))
    std::cerr << "hadronise: Pythia's shower is on, so showered events radiate twice. Set "
              << (protons ? "PartonLevel:ISR = off and PartonLevel:FSRinProcess" : "PartonLevel:FSR") << " = off.\n";
}

void hadronise(Pythia& pythia, std::ostream& output) {
  // Pythia itself would open the file several times, which a pipe does not allow.
  LesHouchesInput input(pythia.word("Beams:LHEF"));
  warnOfSecondShower(pythia, input.header.find("<init>\n2212 ") != string::npos);
  std::istream stream(&input);
  std::istringstream header(input.header);
  pythia.readString("Beams:frameType = 5");
  auto info = const_cast<Pythia8::Info*>(&pythia.info);
  pythia.setLHAupPtr(std::make_shared<Pythia8::LHAupLHEF>(info, &stream, &header));

  long written = generate(pythia, &stream, output);
  if (input.cutShort) throw runtime_error("The input is cut short after " + to_string(input.events) + " events.");
  std::cerr << "hadronise: " << written << " of " << input.events << " events are hadronised.\n";
  if (written == 0) throw runtime_error("There is no event to write.");
}

// A file that the settings include may lie beside them.
void readSettings(Pythia& pythia, const string& name) {
  const char* before = getenv("PYTHIA8CMND");
  string folders = name.substr(0, name.rfind('/') + 1) + ".:" + (before ? before : "");
  setenv("PYTHIA8CMND", folders.c_str(), 1);
  if (!pythia.readFile(name)) throw runtime_error("Cannot read the settings in " + name + ", or a file that they include.");
}

int main(int count, char** arguments) {
  if (count < 2 || isatty(STDOUT_FILENO)) {
    std::cerr << "Usage: hadronise SETTINGS.cmnd... >EVENTS.hepmc, or with a pipe to Rivet. Later settings win.\n";
    return 2;
  }

  // Pythia prints its messages to standard output, where they would mix with the events.
  std::ostream output(std::cout.rdbuf(std::cerr.rdbuf()));
  try {
    Pythia pythia("", false);
    for (string list : {"Processes", "ChangedSettings", "ChangedParticleData"})
      pythia.readString("Init:show" + list + " = off");
    for (string list : {"Count", "ShowLHA", "ShowInfo", "ShowProcess", "ShowEvent"})
      pythia.readString("Next:number" + list + " = 0");
    for (int i = 1; i < count; i++) readSettings(pythia, arguments[i]);

    if (pythia.mode("Beams:frameType") == 4)
      hadronise(pythia, output);
    else
      generate(pythia, nullptr, output);
  } catch (const std::exception& error) {
    std::cerr << "hadronise: " << error.what() << '\n';
    return 1;
  }
}
