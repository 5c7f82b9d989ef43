const wordSet = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

/** Function words and polite phrases. They are neither indexed nor searched. */
export const STOP_WORDS = wordSet(`
  a about above across after afterwards again against all almost along already also although always am among an and
  another any anybody anyone anything anywhere are around as at be because been before being below between both but by
  can cannot could did do does doing done down during each either else enough especially etc even ever every everybody
  everyone everything few for from further had has have having he hello her here hers hey hi him his how however i if
  in instead into is it its itself just kindly let lot lots many may maybe me might mine more most much must my myself
  neither no nor not of off often on once only onto or other others our ours ourselves out over own per perhaps please
  quite rather really regarding same several shall she should since so some somebody someone something still such than
  thank thanks that the their theirs them themselves then there therefore these they this those though through thus to
  too toward towards under unless until up upon us very via was we were what whatever when whenever where whereas
  whether which while who whoever whom whose why will with within without would yet you your yours yourself
`);

/** Words that fit a request for almost anything. They count, but for little. */
export const FILLER_WORDS = wordSet(`
  ability able according add advice allow amazing appreciate area ask aspect assist assistance available based best
  better big bring certain check come common complete comprehensive consider cover create curious current currently day
  detail detailed different easily easy effective effectively enable ensure exact example explain factor feel find
  first focus follow full general get give go good got great guidance happen help helpful high hour idea important
  include including info information insight interested interesting keep key kind know large last latest leave level
  like list look love main major make matter mean minute month need new next nice now obtain offer one option overview
  particular particularly people perfect place plugin popular possible potential prefer preferably provide put quick
  quickly ready recent recently recommend recommendation related relevant require right run say see seek set show
  simple skill small specific specifically start suggest suggestion suitable support sure take tell thing think three
  time today tomorrow tool top topic try turn two type understand unique use used useful user using various want way
  week well wish wonder work year yesterday
`);
