/** A field of research: the subjects of its venues, and the words of its titles, commonest first. */
export interface Field {
  readonly subjects: readonly string[];
  readonly words: readonly string[];
}

function field(subjects: string, words: string): Field {
  return { subjects: subjects.split(', '), words: words.split(' ') };
}

export const FIELDS: readonly Field[] = [
  field(
    'Data Mining, Knowledge Discovery, Pattern Mining, Anomaly Detection, Recommender Systems',
    'mining clustering patterns outliers itemsets streams graphs rules anomalies recommendation communities similarity sequences trajectories ensembles topics motifs embeddings subspaces tensors sketches drift ratings cascades',
  ),
  field(
    'Computer Vision, Image Analysis, Visual Tracking, Scene Understanding, Remote Sensing',
    'image segmentation tracking recognition video stereo faces pose camera depth texture shape motion scenes contours saliency pixels calibration occlusion illumination keypoints silhouettes denoising registration',
  ),
  field(
    'Databases, Query Processing, Data Engineering, Transaction Processing, Data Integration',
    'queries database indexing transactions joins schema views storage warehouses tuples sql provenance replication caching logging cardinality columns constraints cubes recovery partitions triggers buffers snapshots',
  ),
  field(
    'Computer Networks, Wireless Communication, Sensor Networks, Internet Measurement, Optical Switching',
    'wireless routing protocols packets traffic congestion bandwidth multicast channels sensors throughput latency tcp handover spectrum relays antennas fading topology overlays switches queues interference cellular',
  ),
  field(
    'Machine Learning, Neural Computation, Statistical Inference, Kernel Methods, Reinforcement Learning',
    'learning neural classification kernels regression bayesian gradient boosting features reinforcement regularization bandits likelihood priors margins manifolds sampling generalization labels policies regret dropout posteriors autoencoders',
  ),
  field(
    'Software Engineering, Program Analysis, Software Testing, Requirements Engineering, Programming Languages',
    'software testing programs refactoring compilers requirements debugging components types specifications bugs code maintenance contracts semantics repositories coverage mutation slicing modules assertions interfaces clones builds',
  ),
  field(
    'Cryptography, Computer Security, Privacy Technology, Digital Forensics, Intrusion Detection',
    'security encryption attacks authentication privacy signatures keys malware ciphers intrusion hashing trust anonymity passwords watermarking lattices exploits firewalls certificates leakage phishing botnets secrets forensics',
  ),
  field(
    'Bioinformatics, Genome Research, Systems Biology, Medical Informatics, Protein Science',
    'gene protein genome expression alignment cells cancer pathways dna rna phylogeny microarrays folding clinical enzymes metabolism mutations tissue drugs peptides patients ligands tumours biomarkers',
  ),
  field(
    'Robotics, Autonomous Vehicles, Control Engineering, Mechatronics, Motion Planning',
    'robot control navigation planning manipulators grasping localization vehicles actuators feedback gait swarms odometry kinematics humanoids torque obstacles steering drones haptics stability joints docking terrain',
  ),
  field(
    'Theory of Computing, Discrete Mathematics, Computational Geometry, Automata Theory, Combinatorics',
    'bounds complexity approximation automata polynomials trees colouring matchings hardness proofs polytopes matroids permutations cuts circuits reductions planarity cliques grammars games packing expanders tilings hypergraphs',
  ),
  field(
    'Natural Language Processing, Speech Technology, Information Retrieval, Machine Translation, Text Analysis',
    'language text speech translation retrieval parsing corpora documents words dialogue sentiment summarization syntax lexicons ranking questions discourse morphology entities phonemes tagging prosody relevance paraphrases',
  ),
  field(
    'Computer Architecture, Circuit Design, Embedded Systems, Parallel Processing, Design Automation',
    'processors memory fpga power cache vlsi pipelines chips multicore cmos synthesis voltage registers placement clocks accelerators interconnects transistors faults prefetching layout gates flash thermal',
  ),
  field(
    'Human-Computer Interaction, Ubiquitous Computing, Learning Technology, Accessibility, Cooperative Work',
    'users interaction usability collaboration gestures displays students touch awareness games wearables attention classrooms gaze accessibility tabletops prototypes emotion children menus tutoring workplaces sketching engagement',
  ),
  field(
    'Computer Graphics, Geometric Modelling, Visualization, Computer Animation, Virtual Reality',
    'rendering meshes surfaces animation visualization shading curves volumes splines shadows fluids rays cloth lighting voxels deformation avatars subdivision terrains hair reflectance skinning particles glyphs',
  ),
];

/** Words of any field, commonest first. */
export const COMMON_WORDS: readonly string[] = (
  'systems analysis data model approach method design framework algorithms evaluation performance detection estimation ' +
  'optimization applications study management networks information environments simulation architecture problems control ' +
  'services search selection structure generation prediction techniques tools theory properties scheduling strategies'
).split(' ');

export const ADJECTIVES: readonly string[] = (
  'efficient new adaptive distributed dynamic robust fast optimal scalable novel automatic parallel improved online hybrid ' +
  'hierarchical probabilistic interactive sparse incremental practical secure formal unified local approximate active simple'
).split(' ');

export const PREFIXES: readonly string[] = 'multi self cross semi non inter meta co sub hyper micro pre'.split(' ');
export const SUFFIXES: readonly string[] =
  'based aware driven oriented level free guided specific centric preserving'.split(' ');
