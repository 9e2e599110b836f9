// What the lessons ask of a worker: everything that needs the Markdown parser or the engine.
import { type Answers, answerLesson } from '../../lessons/answers';
import { judge } from '../../lessons/judge';
import { type Lesson, type LessonFiles, type OrProblem, type Problem, orProblem } from '../../lessons/lesson';
import { loadLesson } from '../../lessons/load';

export interface PreparedLesson {
  lesson: Lesson;
  answers: Answers;
}

export const lessonJobs = {
  findLessonProblems: (lessons: LessonFiles[]): (Problem | undefined)[] =>
    lessons.map((files) => orProblem(() => loadLesson(files)).problem),

  prepareLesson: (files: LessonFiles): OrProblem<PreparedLesson> =>
    orProblem(() => {
      const lesson = loadLesson(files);
      return { lesson, answers: answerLesson(lesson) };
    }),

  judgeLesson: judge,
};

export type LessonJobs = typeof lessonJobs;
